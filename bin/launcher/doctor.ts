import { type Chain, connectChains } from "../../lib/platform/chain/chains.ts";
import { checkNodes } from "../../lib/platform/config/check-nodes.ts";
import { secretHider } from "../../lib/platform/config/hide-secrets.ts";
import { readEnvironment } from "../../lib/platform/config/read-environment.ts";
import { StartupError } from "../../lib/platform/config/startup-error.ts";
import { FIRST_HUB_WARNING, isFirstHub } from "../../lib/protocol/totems/first-hub.ts";
import { findMissingContract } from "../../lib/protocol/x402/permit2.ts";
import { chainChecks } from "./chain-checks.ts";
import { checkIpfs } from "./check-ipfs.ts";
import type { Flags } from "./flags.ts";
import type { Installation } from "./load-app.ts";
import { examineNodes } from "./nodes/examine-nodes.ts";
import { printStep } from "./print-step.ts";
import { openRecords, type Records } from "./records.ts";
import { type Report, startReport } from "./report.ts";

/** Every chain has at least two followed contracts: the Totems hub and its market. */
const MIN_CONTRACTS = 2;

/** Prints a line for each check, and fails if any did. */
export async function doctor(flags: Flags, installation: Installation): Promise<void> {
  const settings = await readEnvironment(process.env, printStep);
  if (!settings.live)
    return printStep("No chain is configured, so `countersign start` runs the sandbox, which needs nothing");
  const report = startReport(secretHider(settings.config));

  let records: Records | undefined;
  report.fine("Configuration", "no mistake");
  await report.check("Database", async () => {
    records = await openRecords(flags, installation, settings);
    return `${settings.databaseUrl ? "PostgreSQL" : "embedded"}, and the secret opens its keys`;
  });
  if (settings.config.ipfs) await checkIpfs(settings.config.ipfs, report);
  const chains = connectChains(settings.config.chains).all;
  try {
    // The problems are read first, since the probes below may use up a rate limit that a running server shares.
    if (records) await reportProblems(records, chains, report);
    for (const chain of chains) await examineChain(chain, records, report);
  } finally {
    await records?.close();
  }
  const faults = report.faults();
  if (faults > 0) throw new StartupError(`${faults} ${faults === 1 ? "check" : "checks"} failed.`);
}

async function reportProblems(records: Records, chains: Chain[], report: Report): Promise<void> {
  const problems = await records
    .problems()
    .catch(({ message }: Error) => [{ chainId: null, message: `Its problems cannot be listed. ${message}` }]);
  if (problems.length === 0) report.fine("Server", "it reports no problem");
  for (const { chainId, message } of problems) {
    const chain = chains.find(({ id }) => id === chainId);
    report.fault(chain ? `Server, ${chain.name}` : "Server", message);
  }
}

async function examineChain(chain: Chain, records: Records | undefined, report: Report): Promise<void> {
  let answering: string[] = [];
  const answers = await report.check(`${chain.name}, nodes`, async () => {
    answering = await checkNodes([chain], printStep);
    return `${answering.length} of ${chain.rpcUrls.length} answer`;
  });
  if (!answers) return;

  const followed = (await records?.contractsFollowed(chain.id).catch(() => 0)) ?? 0;
  const sides = (await records?.bridge().catch(() => undefined))?.sides ?? [];
  const usage = {
    contracts: Math.max(MIN_CONTRACTS, followed),
    hasBridge: sides.some(({ chainId }) => chainId === chain.id),
  };
  await examineNodes(chain, answering, usage, report);

  // Reading the head compares the nodes, so that a stale one does not answer the checks in place of its spare.
  await chain.head.recent(0).catch(() => {});
  for (const [subject, runCheck] of Object.entries(chainChecks(chain, records)))
    await report.check(`${chain.name}, ${subject}`, runCheck);

  // The checks above have reported a node that cannot be read.
  const missing = await findMissingContract(chain.client).catch(() => undefined);
  if (missing) {
    const limit = `The chain lacks ${missing}, so only tokens with EIP-3009 can be charged in.`;
    report.note(`${chain.name}, payments`, limit);
  }

  // The check of the hub above has reported any failure to read it.
  const hub = await records?.hubOf(chain.id).catch(() => undefined);
  if (hub && (await isFirstHub(chain.client, hub.addresses.totems).catch(() => false)))
    report.note(`${chain.name}, Totems hub`, FIRST_HUB_WARNING);
}
