import { connectChains } from "../../lib/platform/chain/chains.ts";
import { checkNodes } from "../../lib/platform/config/check-nodes.ts";
import { secretHider } from "../../lib/platform/config/hide-secrets.ts";
import { readEnvironment } from "../../lib/platform/config/read-environment.ts";
import { StartupError } from "../../lib/platform/config/startup-error.ts";
import { chainChecks } from "./examine-chain.ts";
import type { Flags } from "./flags.ts";
import type { Installation } from "./load-app.ts";
import { openRecords, type Records } from "./records.ts";
import { say } from "./say.ts";

/** Prints a line for each check, and fails if any did. */
export async function doctor(flags: Flags, installation: Installation): Promise<void> {
  const settings = await readEnvironment(process.env, say);
  if (!settings.live)
    return say("No chain is configured, so `countersign start` runs the sandbox, which needs nothing");
  const hide = secretHider(settings.config);
  let faults = 0;

  async function check(subject: string, look: () => Promise<string>): Promise<boolean> {
    try {
      console.log(`✓ ${subject}: ${await look()}`);
      return true;
    } catch (error) {
      const { message, shortMessage = message } = error as Error & { shortMessage?: string };
      console.log(`✗ ${subject}: ${hide(shortMessage.split("\n").at(-1)?.trim() ?? "")}`);
      faults++;
      return false;
    }
  }

  let records: Records | undefined;
  console.log("✓ Configuration: no mistake");
  await check("Database", async () => {
    records = await openRecords(flags, installation, settings);
    return `${settings.databaseUrl ? "PostgreSQL" : "embedded"}, and the secret opens its keys`;
  });
  for (const chain of connectChains(settings.config.chains).all) {
    const answers = await check(`${chain.name}, nodes`, async () => {
      const silent: string[] = [];
      await checkNodes([chain], (warning) => silent.push(warning));
      for (const warning of silent) say(warning);
      return `${chain.rpcUrls.length - silent.length} of ${chain.rpcUrls.length} answer`;
    });
    for (const [subject, look] of answers ? Object.entries(chainChecks(chain, records)) : [])
      await check(`${chain.name}, ${subject}`, look);
  }
  await records?.close();
  if (faults > 0) throw new StartupError(`${faults} ${faults === 1 ? "check" : "checks"} failed.`);
}
