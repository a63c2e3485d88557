// A launcher for the chain tests to kill: starts a chain, and reports over IPC.
import { startChain } from "../../../lib/sandbox/chain/start-chain.ts";

const warnings: string[] = [];
const chain = await startChain({
  ...JSON.parse(process.argv[2] ?? ""),
  warn: (message) => warnings.push(message),
  onCrash: (error) => process.send?.({ crash: error.message }),
});
process.on("message", () => chain.save().then(() => process.send?.({ saved: true })));
process.on("SIGINT", () => chain.stop().then(() => process.exit(0)));
process.send?.({ warnings });
