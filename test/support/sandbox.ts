import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Address } from "viem";
import type { Hub } from "../../lib/protocol/api/totems.ts";
import type { Wallets } from "../../lib/sandbox/secrets.ts";
import { createCountersign } from "../../lib/sdk/index.ts";
import { copyTemplate, temporaryFolder } from "./folders.ts";
import { type LaunchOptions, launch } from "./launcher.ts";
import { freePort } from "./ports.ts";
import { postgresForThisRun } from "./postgres.ts";

type SandboxFile = {
  url: string;
  adminKey: string;
  chains: Record<0 | 1, { id: number; rpc: string }>;
  wallets: Wallets;
  contracts: Record<
    "token" | "wrappedToken" | "drop" | "edition" | "vrfCoordinator" | "counter" | "gateway",
    Address
  > &
    Hub["addresses"];
};

/** Starts the built product on free ports. Unless `data` is given, it gets a new data folder, which `stop` removes. */
export async function startSandbox(
  options: LaunchOptions & { data?: string; flags?: string[]; firstStart?: boolean } = {},
) {
  const data = options.data ?? temporaryFolder();
  if (!options.data && !options.firstStart) copyTemplate("sandbox", data);
  const postgres = options.data ? undefined : await postgresForThisRun();
  const env = { ...(postgres && { DATABASE_URL: postgres.url }), ...options.env };
  const ports = ["--port", String(await freePort()), "--chain-port", String(await freePort())];
  const launcher = launch(["start", "--data", data, ...ports, ...(options.flags ?? [])], { ...options, env });
  await launcher.ready;

  const file: SandboxFile = JSON.parse(readFileSync(join(data, "sandbox.json"), "utf8"));
  return {
    ...file,
    rpc: file.chains[0].rpc,
    data,
    launcher,
    admin: createCountersign({ url: file.url, apiKey: file.adminKey }),
    async stop() {
      await launcher.kill();
      await postgres?.drop();
      if (!options.data) rmSync(data, { recursive: true, force: true });
    },
  };
}

export type Sandbox = Awaited<ReturnType<typeof startSandbox>>;
