import type { Address } from "viem";
import { bridges, type Side } from "../../lib/features/bridge/schema.ts";
import { findHub, registerHub } from "../../lib/features/totem-hub/hub.ts";
import { wiring } from "../../lib/features/wiring.ts";
import type { Chain } from "../../lib/platform/chain/chains.ts";
import type { LiveConfig, Settings } from "../../lib/platform/config/read-environment.ts";
import { StartupError } from "../../lib/platform/config/startup-error.ts";
import { openDatabase } from "../../lib/platform/db/open-database.ts";
import { FolderInUse } from "../../lib/platform/files/lock-folder.ts";
import { countFollowed } from "../../lib/platform/indexer/following.ts";
import { listProblems } from "../../lib/platform/problems/problems.ts";
import { keyring } from "../../lib/platform/vault/seal.ts";
import { openVault } from "../../lib/platform/vault/vault.ts";
import type { Problem } from "../../lib/protocol/api/server.ts";
import type { Hub, HubRequest } from "../../lib/protocol/api/totems.ts";
import { createCountersign } from "../../lib/sdk/index.ts";
import { databaseLocationOf, lockDataFolder } from "./data-folder.ts";
import type { Flags } from "./flags.ts";
import type { Installation } from "./load-app.ts";

/** What `deploy` and `doctor` need from the database. */
export type Records = {
  senders: Address[];
  bridge(): Promise<{ signer: Address; sides: Side[] }>;
  hubOf(chainId: number): Promise<Hub | null | undefined>;
  /** `chain` is the connection that deployed the hub, which never reads older state than it has already seen. */
  registerHub(hub: HubRequest, chain: Chain): Promise<unknown>;
  problems(): Promise<Problem[]>;
  contractsFollowed(chainId: number): Promise<number>;
  close(): Promise<void>;
};

/** Opens the database. If a running server has locked the data folder, the records come from that server's API. */
export async function openRecords(
  flags: Flags,
  installation: Installation,
  settings: Settings & { live: true },
): Promise<Records> {
  const { config, host } = settings;
  const unlock = await lockDataFolder(flags.dataFolder).catch((error: unknown) => {
    if (!(error instanceof FolderInUse)) throw error;
  });
  if (!unlock)
    return recordsFromServer(`http://${host.includes(":") ? `[${host}]` : host}:${flags.port}`, config);

  const { db, close } = await openDatabase(databaseLocationOf(flags, installation, settings));
  const vault = await openVault(db, keyring(config.secret, config.previousSecrets), config.bridgeKey);
  return {
    senders: vault.senders,
    bridge: async () => ({
      signer: vault.addressOf("bridge"),
      sides: (await db.select().from(bridges))[0]?.sides ?? [],
    }),
    hubOf: (chainId) => findHub(db, chainId),
    registerHub: (hub, chain) =>
      registerHub({ db, chains: { get: () => chain }, commit: (write) => db.transaction(write) }, hub),
    problems: () => listProblems(config, db, wiring.problemFinders ?? []),
    contractsFollowed: (chainId) => countFollowed(db, chainId),
    close: () => close().finally(unlock),
  };
}

async function recordsFromServer(url: string, { adminKey }: LiveConfig): Promise<Records> {
  const { request } = createCountersign({ url, apiKey: adminKey });
  const { senders } = await request("GET /api/v1/relayer").catch(({ message }: Error) => {
    throw new StartupError(
      `A running server has the data folder, and ${url} does not answer for it. Check --port. ${message}`,
    );
  });
  return {
    senders: senders.map(({ address }) => address),
    async bridge() {
      const { signer, bridge } = await request("GET /api/v1/bridge");
      return { signer, sides: bridge?.sides ?? [] };
    },
    hubOf: async (chainId) => (await request("GET /api/v1/totem-hub", { query: { chainId } })).hub,
    registerHub: (body) => request("POST /api/v1/totem-hub", { body }),
    problems: async () => (await request("GET /api/v1/problems")).items,
    async contractsFollowed(chainId) {
      const metrics = await (await request("GET /api/metrics")).text();
      return Number(
        new RegExp(`^countersign_contracts_followed{chain="${chainId}"} (\\d+)`, "m").exec(metrics)?.[1] ?? 0,
      );
    },
    close: async () => {},
  };
}
