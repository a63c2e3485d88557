import { rmSync } from "node:fs";
import type { NetworkManager } from "hardhat/types/network";
import { numberToHex } from "viem";
import { CREATE2_DEPLOYER } from "../../../lib/protocol/chain/create2.ts";
import { temporaryFolder } from "../folders.ts";
import { startNodeProxy } from "../node-proxy.ts";
import { behaviour, errorReply } from "./behaviour.ts";
import { blockOf, numberOf } from "./block-params.ts";

const CREATE2_CODE = `0x7f${"ff".repeat(31)}e03601600081602082378035828234f58015156039578182fd5b8082525050506014600cf3`;
const EXECUTION_GAS_CAP = 2 ** 24;
const GETH_CALL_GAS = 50_000_000;

/** Lets the tests' wallets use anvil's cheat codes, and gives a revert geth's shape. */
const anvilDialect = () =>
  behaviour({}, async ({ method, params }, next) => {
    const reply = await next({ method: method.replace(/^anvil_/, "hardhat_"), params });
    const data = (reply.error?.data as { data?: unknown } | undefined)?.data ?? reply.error?.data;
    const isRevert = typeof data === "string" && /revert/i.test(reply.error?.message ?? "");
    return isRevert ? errorReply("execution reverted", 3, data) : reply;
  });

/**
 * Under EIP-8037, gas above 2^24 is a reservoir for new state that `gasleft()` does not see. The simulator has that
 * reservoir only while it refuses transactions above 2^24 gas, which the EIP allows and a token's deployment needs.
 * So the chain runs uncapped, and simulations (calls with that much gas, or with overrides and no limit) run on a
 * capped fork of it. A mined transaction above 2^24 gas is charged rightly, but has no reservoir.
 */
const gasReservoir = (network: NetworkManager, url: string) =>
  behaviour({}, async (call, next, node) => {
    if (call.method !== "eth_call") return next(call);
    const [request, , ...overrides] = call.params;
    const gas = Number(request.gas ?? (overrides[0] ? GETH_CALL_GAS : 0));
    const head = await node.head();
    const blockNumber = numberOf(blockOf(call)) ?? head;
    if (gas <= EXECUTION_GAS_CAP || blockNumber > head) return next(call);
    const fork = await network.create({ network: "capped", override: { forking: { url, blockNumber } } });
    const block = blockOf(call) === "pending" ? "pending" : "latest";
    try {
      const params = [{ ...request, gas: numberToHex(gas) }, block, ...overrides];
      return { result: await fork.provider.request({ method: "eth_call", params }) };
    } catch (error) {
      const { message, data } = error as Error & { data?: unknown };
      return errorReply(message, -32000, data);
    } finally {
      await fork.close();
    }
  });

/** Hardhat's simulator, for the forks that anvil lacks. It runs in this process, and keeps every block's state. */
export async function startHardhat({ id = 31337, hardfork = "amsterdam" as "amsterdam" | "osaka" } = {}) {
  const { createHardhatRuntimeEnvironment } = await import("hardhat/hre");
  const cache = temporaryFolder();
  const capped = {
    type: "edr-simulated" as const,
    chainId: id,
    hardfork,
    accounts: [],
    blockGasLimit: 60_000_000,
    allowBlocksWithSameTimestamp: true,
    throwOnTransactionFailures: false,
  };
  const { network } = await createHardhatRuntimeEnvironment({
    paths: { cache },
    chainDescriptors: { [id]: { name: "Test", hardforkHistory: { [hardfork]: { blockNumber: 0 } } } },
    networks: { capped, uncapped: { ...capped, transactionGasCap: false } },
  });
  const hasReservoir = hardfork === "amsterdam";
  const server = await network.createServer(hasReservoir ? "uncapped" : "capped", "127.0.0.1", 0);
  const url = `http://127.0.0.1:${(await server.listen()).port}`;
  const front = await startNodeProxy(url, [
    anvilDialect(),
    ...(hasReservoir ? [gasReservoir(network, url)] : []),
  ]);
  await front.node.ask("hardhat_setCode", CREATE2_DEPLOYER, CREATE2_CODE);
  return {
    rpc: front.url,
    async stop() {
      await front.stop();
      await server.close();
      rmSync(cache, { recursive: true, force: true });
    },
  };
}
