import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { StartupError } from "../../platform/config/startup-error.ts";
import { withWatchdog } from "../watchdog.js";

export interface AnvilOptions {
  /** 0 picks a free port. */
  port: number;
  id?: number;
  /** Overrides `STATES_KEPT`. */
  statesKept?: number;
  /** Further command-line flags, such as `["--block-time", "1"]`. */
  flags?: string[];
}

export interface Anvil {
  rpc: string;
  pid: number;
  /** Resolves, with the cause, once the process has ended for any reason. */
  ended: Promise<string>;
  /** Subscribes to anvil's log, which names each RPC method as it is called. */
  onLog(listener: (line: string) => void): void;
  /** Resolves when the port is free. */
  stop(): Promise<void>;
}

/** How many blocks back state can be read or rewound. Each is a whole copy in memory; none goes to disk. */
export const STATES_KEPT = 64;

function findBinary(): string {
  const name = `@foundry-rs/anvil-${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
  try {
    const wrapper = createRequire(import.meta.url).resolve("@foundry-rs/anvil/package.json");
    return createRequire(wrapper).resolve(`${name}/bin/anvil`);
  } catch {
    throw new StartupError(
      `The sandbox chain needs the package ${name}, which is not installed. Install again with optional ` +
        "dependencies, on Linux, macOS or WSL.",
    );
  }
}

export function portTakenError(port: number): StartupError {
  return new StartupError(
    `Port ${port}, which the sandbox chain needs, is in use. Free it, or choose another with --chain-port.`,
  );
}

/**
 * Starts an anvil that keeps nothing on disk and has no accounts: fund yours with `anvil_setBalance`. It does not
 * receive Ctrl-C, and never outlives this process.
 */
export async function startAnvil(options: AnvilOptions): Promise<Anvil> {
  const { port, id = 31337, statesKept = STATES_KEPT, flags = [] } = options;
  const command = [
    findBinary(),
    ...["--host", "127.0.0.1", "--port", `${port}`, "--chain-id", `${id}`, "--hardfork", "prague"],
    ...["--accounts", "0", "--prune-history", `${statesKept}`, "--color", "never"],
    ...flags,
  ];
  // RUST_LOG would replace the log that we read.
  const env = { ...process.env, RUST_LOG: undefined };
  const child = spawn("/bin/sh", withWatchdog(command), { detached: true, env });

  let stderrTail = "";
  child.stderr.on("data", (chunk: Buffer) => {
    stderrTail = `${stderrTail}${chunk}`.slice(-2000);
  });
  const ended = new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("close", (code, signal) => resolve(`${signal ?? `exit code ${code}`} ${stderrTail}`.trim()));
  });
  const log = createInterface({ input: child.stdout });
  // We wait for our own child's log line, since an answer on the port could come from another program's node.
  const listening = new Promise<string>((resolve) => {
    log.on("line", (line) => {
      if (line.startsWith("Listening on ")) resolve(line.slice("Listening on ".length));
    });
  });

  const address = await Promise.race([listening, ended.then(() => undefined)]);
  if (address === undefined || child.pid === undefined) {
    const cause = await ended;
    if (/address already in use/i.test(cause)) throw portTakenError(port);
    throw new StartupError(`The sandbox chain could not start on port ${port} (--chain-port): ${cause}`);
  }
  return {
    rpc: `http://${address}`,
    pid: child.pid,
    ended,
    onLog: (listener) => log.on("line", listener),
    async stop() {
      child.kill("SIGKILL");
      await ended;
    },
  };
}
