import { onTestFinished } from "vitest";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { startNodeProxy } from "./node-proxy.ts";
import { type Behaviour, hostedGeth } from "./nodes/index.ts";

/** Starts an anvil that mines each transaction at once and stops when the test ends. Returns its URL. */
export async function startChain(id = 777) {
  const anvil = await startAnvil({ port: 0, id });
  onTestFinished(() => anvil.stop());
  return anvil.rpc;
}

/** Serves a chain as a hosted geth with these behaviours would, until the test ends. */
export async function startHostedNode(rpc: string, ...behaviours: Behaviour[]) {
  const proxy = await startNodeProxy(rpc, [hostedGeth(), ...behaviours]);
  onTestFinished(() => proxy.stop());
  return proxy;
}
