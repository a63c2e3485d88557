import { parseGwei } from "viem";
import { z } from "zod";
import * as field from "../../protocol/api/core/fields.ts";
import { limits } from "../../protocol/limits.ts";
import type { ChainConfig, Config, IpfsNode, Operator, SharedSetting } from "./config.ts";
import { isDevelopmentAddress, isDevelopmentSecret } from "./development-keys.ts";
import { defaultConfirmations, knownChains } from "./known-chains.ts";
import { configurationError } from "./startup-error.ts";

type Environment = Record<string, string | undefined>;

export type LiveConfig = Omit<Config, "uploadFolder">;

/** What a sandbox takes from the environment, or the whole of a live configuration. */
export type Settings = { host: string; databaseUrl?: string } & (
  | { live: false; config: Pick<Config, SharedSetting> }
  | { live: true; config: LiveConfig }
);

const LIVE_ONLY = /^COUNTERSIGN_(URL|HOST|SECRET|ADMIN_KEY)$/;

const required = z.string("Set it.");
const list = required.transform((text) => text.split(",").map((item) => item.trim()));
const secret = required.min(32, "Use at least 32 characters, such as the output of `openssl rand -hex 32`.");
const DEVELOPMENT_KEY_MESSAGE =
  "That is a well-known development key, which anyone can use. Make one of your own.";
const privateSecret = secret.refine((text) => !isDevelopmentSecret(text), DEVELOPMENT_KEY_MESSAGE);
const databaseUrl = z
  .string()
  .regex(/^postgres(ql)?:\/\//, "Give a URL that starts with postgres://.")
  .refine(
    (url) => URL.canParse(url.replace("@/", "@localhost/")),
    "It is not a URL. Percent-encode its password.",
  );
const logLevel = z.enum(
  ["debug", "info", "warn", "error", "silent"],
  "Give debug, info, warn, error or silent.",
);
const confirmations = z.union(
  [z.enum(["safe", "finalized"]), field.digits],
  "Give a number of blocks, safe or finalized.",
);
const httpUrl = z.url({ protocol: /^https?$/, error: "Give an http or https URL." });
const bearerToken = z
  .string()
  .trim()
  .regex(/^[!-~]{8,}$/, "Give the token alone: 8 characters or more, with no spaces.");
const chainIds = list
  .pipe(z.array(z.string().regex(/^[1-9]\d{0,14}$/, "Give chain ids, such as 8453,1.")))
  .transform((ids) => [...new Set(ids)]);
const operators = list.pipe(
  z.array(
    z
      .string()
      .transform((text) => ({ address: text.replace(/^\d+:/, ""), chainId: /^(\d+):/.exec(text)?.[1] }))
      .pipe(z.object({ address: field.address, chainId: z.string().transform(Number).or(z.undefined()) })),
  ),
);

const liveOperators = operators.superRefine((all, context) => {
  for (const { address } of all.filter(({ address }) => isDevelopmentAddress(address)))
    context.addIssue({
      code: "custom",
      message: `${address} has a well-known development key, so anyone could sign in as it.`,
    });
});

/** Reports settings for a chain that is not in COUNTERSIGN_CHAINS, which would otherwise be silently ignored. */
function unlistedChains(
  { chains, operators }: Pick<Config, "chains" | "operators">,
  variables: string[],
): string[] {
  if (chains.length === 0) return [];
  const isUnlisted = (id: unknown): boolean => !chains.some((chain) => `${chain.id}` === `${id}`);
  return [
    ...variables
      .filter(
        (name) =>
          /^COUNTERSIGN_(RPC|(BRIDGE_)?CONFIRMATIONS|LAG_SECONDS|FEE_CEILING|STUCK_SECONDS)/.test(name) &&
          isUnlisted(name.split("_").at(-1)),
      )
      .map((name) => `${name}: Its name must end in the id of a chain in COUNTERSIGN_CHAINS.`),
    ...operators
      .filter(({ chainId }) => chainId !== undefined && isUnlisted(chainId))
      .map(({ chainId }) => `COUNTERSIGN_OPERATORS: Chain ${chainId} is not in COUNTERSIGN_CHAINS.`),
  ];
}

/** Reads the variables, and names every mistake at once. */
export async function readEnvironment(
  environment: Environment,
  warn: (message: string) => void,
): Promise<Settings> {
  const problems: string[] = [];

  function read<Value>(suffix: string, schema: z.ZodType<Value>, fallback: Value): Value {
    const name = suffix === "DATABASE_URL" ? suffix : `COUNTERSIGN_${suffix}`;
    const result = schema.safeParse(environment[name] || undefined);
    problems.push(...(result.error?.issues ?? []).map(({ message }) => `${name}: ${message}`));
    return result.success ? result.data : fallback;
  }

  async function readChain(id: number): Promise<ChainConfig> {
    const known = Object.values(await import("viem/chains")).find(
      (chain) => "id" in chain && chain.id === id,
    );
    const chosen = read(`CONFIRMATIONS_${id}`, confirmations.optional(), 0);
    const feeCeiling = knownChains[id]?.feeCeilingGwei ?? "200";
    return {
      id,
      name: known?.name ?? `Chain ${id}`,
      nativeCurrency: known?.nativeCurrency ?? { name: "Ether", symbol: "ETH", decimals: 18 },
      explorerUrl: known?.blockExplorers?.default.url,
      rpcUrls: read(`RPC_${id}`, list.pipe(z.array(httpUrl)), []),
      confirmations: chosen ?? defaultConfirmations(id, known?.blockTime),
      bridgeConfirmations: read(
        `BRIDGE_CONFIRMATIONS_${id}`,
        confirmations.default(chosen ?? "finalized"),
        0,
      ),
      lagSeconds: read(`LAG_SECONDS_${id}`, field.digits.max(3_600).default(120), 0),
      relaying: {
        feeCeiling: parseGwei(read(`FEE_CEILING_${id}`, field.positiveAmount.default(feeCeiling), "0")),
        stuckSeconds: read(`STUCK_SECONDS_${id}`, field.digits.min(1).default(45), 1),
      },
    };
  }

  function readIpfs(): IpfsNode | undefined {
    const api = read("IPFS_API", httpUrl.optional(), undefined);
    const token = read("IPFS_TOKEN", bearerToken.optional(), undefined);
    if (token && !environment.COUNTERSIGN_IPFS_API)
      problems.push("COUNTERSIGN_IPFS_TOKEN: Set COUNTERSIGN_IPFS_API too.");
    if (token && api && new URL(api).password)
      problems.push("COUNTERSIGN_IPFS_TOKEN: COUNTERSIGN_IPFS_API already holds a password. Give only one.");
    return api ? { api, token } : undefined;
  }

  const given = Object.keys(environment).filter((name) => environment[name]);
  const live = given.some((name) => /^COUNTERSIGN_(CHAINS$|RPC)/.test(name));
  const config = {
    operators: read<Operator[]>("OPERATORS", live ? liveOperators : operators.default([]), []),
    walletConnectId: environment.COUNTERSIGN_WALLETCONNECT_ID || undefined,
    ipfs: readIpfs(),
    // The sandbox's default is high enough for a load test from one address.
    rateLimit: read(
      "RATE_LIMIT",
      field.digits.min(1).default(live ? limits.requestsPerMinute : 10_000_000),
      1,
    ),
    logLevel: read("LOG_LEVEL", logLevel.default(live ? "info" : "warn"), "info"),
  };
  const settings: Settings = live
    ? {
        live,
        host: environment.COUNTERSIGN_HOST || "127.0.0.1",
        config: {
          ...config,
          url: read(
            "URL",
            httpUrl.transform((url) => new URL(url).origin),
            "",
          ),
          secret: read("SECRET", privateSecret, ""),
          previousSecrets: read("PREVIOUS_SECRET", secret.transform((old) => [old]).optional(), []),
          previousAdminKey: read("PREVIOUS_ADMIN_KEY", privateSecret.optional(), undefined),
          privateHosts: read("PRIVATE_HOSTS", list.default([]), []),
          adminKey: read("ADMIN_KEY", privateSecret, ""),
          // The server does not do TLS, so an https origin must have a proxy in front of it.
          proxies: read(
            "PROXIES",
            field.digits.default(environment.COUNTERSIGN_URL?.startsWith("https:") ? 1 : 0),
            0,
          ),
          bridgeKey: read("BRIDGE_KEY", field.digits.min(1).max(100).optional(), 1),
          sponsorLimits: { dailyGas: 50_000_000, walletRelays: 20 },
          chains: await Promise.all(read("CHAINS", chainIds, []).map(Number).map(readChain)),
        },
      }
    : { live, host: "127.0.0.1", config };

  settings.databaseUrl = read("DATABASE_URL", databaseUrl.optional(), undefined);
  if (settings.live) problems.push(...unlistedChains(settings.config, given));
  if (problems.length > 0) throw configurationError(problems);

  for (const name of live ? [] : given.filter((name) => LIVE_ONLY.test(name))) {
    warn(`${name} is ignored: without COUNTERSIGN_CHAINS this is a sandbox`);
  }
  return settings;
}
