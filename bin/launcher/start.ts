import type { RequestListener } from "node:http";
import { join } from "node:path";
import { wiring } from "../../lib/features/wiring.ts";
import { checkNodes } from "../../lib/platform/config/check-nodes.ts";
import { readEnvironment } from "../../lib/platform/config/read-environment.ts";
import { openDatabase } from "../../lib/platform/db/open-database.ts";
import { openPlatform } from "../../lib/platform/open-platform.ts";
import { sharePlatform } from "../../lib/platform/platform.ts";
import { claimPath } from "../../lib/protocol/paths.ts";
import { DEMO_CAMPAIGN } from "../../lib/sandbox/demo.ts";
import { openSandbox, type Sandbox } from "../../lib/sandbox/open-sandbox.ts";
import { crossOrigin } from "./cross-origin.ts";
import { databaseLocationOf, lockDataFolder, uploadFolderOf } from "./data-folder.ts";
import type { Flags } from "./flags.ts";
import { guardPages } from "./guard-pages.ts";
import { listen, loopbackOnly } from "./http-server.ts";
import { type Installation, loadApp } from "./load-app.ts";
import { addPaymentTerms } from "./payment-terms.ts";
import { printStep } from "./print-step.ts";

type Lifetime = {
  /** Registers a cleanup for shutdown. Cleanups run in reverse order. */
  defer(cleanup: () => Promise<void>): void;
  fail(error: unknown): void;
  /** Aborted when it is time to stop. */
  signal: AbortSignal;
};

/** How long running requests get to finish. It is within the 30 seconds that an orchestrator waits before it kills. */
const DRAIN_MS = { sandbox: 5_000, live: 25_000 };

/** Brings everything up in one process, and resolves once requests are served. */
export async function start(
  flags: Flags,
  installation: Installation,
  { defer, fail, signal }: Lifetime,
): Promise<void> {
  /** Announces a step. A stop request takes effect only between steps, so that every step can be undone whole. */
  function beginStep(step: string): void {
    signal.throwIfAborted();
    printStep(step);
  }

  const { dataFolder, port, chainPort, blockTime } = flags;
  const settings = await readEnvironment(process.env, printStep);
  defer(await lockDataFolder(dataFolder));
  const httpServer = await listen(settings.host, port);

  let sandbox: Sandbox | undefined;
  if (settings.live) {
    beginStep(`Checking the nodes of ${settings.config.chains.map(({ name }) => name).join(", ")}`);
    await checkNodes(settings.config.chains, printStep);
  } else {
    beginStep(`Starting the sandbox chains on ports ${chainPort} and ${chainPort + 1}`);
    const url = new URL(`http://${settings.host}:${port}`).origin;
    sandbox = await openSandbox({
      ...settings.config,
      url,
      dataFolder,
      chainPort,
      blockTime,
      warn: printStep,
      onCrash: fail,
    });
    defer(sandbox.stop);
  }
  const config = {
    ...(settings.live ? settings.config : (sandbox as Sandbox).config),
    uploadFolder: uploadFolderOf(flags),
  };

  beginStep(`Opening the database ${settings.databaseUrl ? "at DATABASE_URL" : `in ${dataFolder}`}`);
  const database = await openDatabase(databaseLocationOf(flags, installation, settings));
  defer(database.close);
  const platform = await openPlatform(config, database, {
    ...wiring,
    workers: { ...wiring.workers, ...sandbox?.workers },
  });
  defer(platform.stop);
  sharePlatform(platform);

  if (sandbox) beginStep("Setting out the demo");
  await sandbox?.seedDemo(platform);

  beginStep("Starting the app");
  const next = await loadApp(installation, config.url, httpServer.server);
  const guarded = crossOrigin(
    platform,
    guardPages(platform, installation.dev, addPaymentTerms(platform, next)),
  );
  const app: RequestListener = (request, response) =>
    platform.chains.serving(() => guarded(request, response));
  signal.throwIfAborted();
  httpServer.open(sandbox ? loopbackOnly(config.url, sandbox.serve(app)) : app);
  defer(() => httpServer.close(sandbox ? DRAIN_MS.sandbox : DRAIN_MS.live));

  console.log(`\n  Countersign is ready at ${config.url}\n`);
  if (!sandbox) return;
  console.log(
    `  Sign in with the "operator" demo wallet, or claim at ${config.url}${claimPath(DEMO_CAMPAIGN)}`,
  );
  console.log(`  Keys and addresses for scripts: ${join(dataFolder, "sandbox.json")}\n`);
}
