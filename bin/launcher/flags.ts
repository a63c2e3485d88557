import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { StartupError } from "../../lib/platform/config/startup-error.ts";

const COMMANDS = ["start", "deploy", "doctor", "rotate"] as const;

export type Flags = {
  command: (typeof COMMANDS)[number];
  port: number;
  chainPort: number;
  dataFolder: string;
  blockTime?: number;
  chain?: string;
  waitSeconds: number;
};

export const USAGE = `Usage: countersign <command> [options]

  start    Runs the app: a sandbox, unless chains are configured
  deploy   Puts the shared contracts on the configured chains, paid by COUNTERSIGN_DEPLOYER_KEY
  doctor   Checks the configuration, the database, the nodes and the balances
  rotate   Gives a stopped sandbox a new secret and admin key

  --port <number>         The app's port (3000)
  --chain-port <number>   The first sandbox chain's port (8545); the second takes the next
  --data <folder>         Where everything is kept (.countersign)
  --block-time <seconds>  Mine at this interval, not at once
  --chain <id>            The one chain to deploy on
  --wait <seconds>        How long deploy waits for each transaction (300)`;

const options = {
  port: { type: "string", default: "3000" },
  "chain-port": { type: "string", default: "8545" },
  data: { type: "string", default: ".countersign" },
  "block-time": { type: "string" },
  chain: { type: "string" },
  wait: { type: "string", default: "300" },
  help: { type: "boolean", short: "h" },
} as const;

/** Returns the command and its flags, or undefined if the user asked for help. */
export function readFlags(args: string[]): Flags | undefined {
  const { values, positionals } = orUsage(() => parseArgs({ args, options, allowPositionals: true }));
  if (values.help || args.length === 0) return undefined;
  const command = COMMANDS.find((name) => name === positionals.join(" "));
  if (!command) throw new StartupError(`"${positionals.join(" ")}" is not a command.\n\n${USAGE}`);

  const [port, chainPort] = [readPort("port", values.port), readPort("chain-port", values["chain-port"])];
  if (port === chainPort)
    throw new StartupError(`--port and --chain-port are both ${port}. Give each its own.`);
  if (port === chainPort + 1 || chainPort === 65_535)
    throw new StartupError(
      `The second sandbox chain needs port ${chainPort + 1}, the one after --chain-port. Choose another.`,
    );
  if (!values.data) throw new StartupError("--data needs the name of a folder.");
  const blockTime = values["block-time"] === undefined ? undefined : Number(values["block-time"]);
  if (blockTime !== undefined && !(blockTime > 0 && blockTime <= 3600)) {
    throw new StartupError(
      `--block-time is "${values["block-time"]}". Give seconds, above 0 and up to 3600.`,
    );
  }
  const waitSeconds = Number(values.wait);
  if (!(waitSeconds > 0 && waitSeconds <= 86_400))
    throw new StartupError(`--wait is "${values.wait}". Give seconds, above 0 and up to 86400.`);
  const dataFolder = resolve(values.data);
  return { command, port, chainPort, dataFolder, blockTime, chain: values.chain, waitSeconds };
}

function orUsage<Value>(parse: () => Value): Value {
  try {
    return parse();
  } catch (error) {
    throw new StartupError(`${(error as Error).message.split(". ")[0]}.\n\n${USAGE}`);
  }
}

function readPort(flag: string, text: string): number {
  const port = Number(text);
  if (/^\d+$/.test(text) && port >= 1 && port <= 65_535) return port;
  throw new StartupError(`--${flag} is "${text}". Give a port from 1 to 65535.`);
}
