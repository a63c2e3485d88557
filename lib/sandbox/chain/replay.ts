import type { JournalEntry } from "./journal.ts";
import { call, latestBlock, RpcError } from "./rpc.ts";

/**
 * Mines again the journal's blocks that follow the node's head. The node must run with `--no-mining` and `--order
 * fifo`. If a block comes out with another hash, that is reported, and the later blocks are still mined.
 */
export async function replay(
  rpc: string,
  entries: JournalEntry[],
  warn: (message: string) => void,
): Promise<void> {
  const head = await latestBlock(rpc);
  const first = entries.findIndex((entry) => entry.parentHash === head.hash);
  if (first < 0) return;

  let changedFrom: number | undefined;
  let lost = 0;
  for (const entry of entries.slice(first)) {
    // One at a time, since the order of arrival is the order in the block.
    for (const bytes of entry.transactions) {
      await call(rpc, "eth_sendRawTransaction", bytes).catch((error: unknown) => {
        if (!(error instanceof RpcError)) throw error;
      });
    }
    // Unlike the call after it, this one may also turn the clock back, as a user may have done.
    await call(rpc, "evm_setTime", Number(entry.timestamp));
    await call(rpc, "evm_setNextBlockTimestamp", Number(entry.timestamp));
    await call(rpc, "anvil_setNextBlockBaseFeePerGas", entry.baseFeePerGas);
    await call(rpc, "evm_mine");
    const mined = await latestBlock(rpc);
    if (mined.hash !== entry.hash) changedFrom ??= Number(entry.number);
    lost += entry.transactions.length - mined.transactions.length;
  }

  if (changedFrom === undefined) return;
  warn(
    `The sandbox chain was not shut down cleanly, and its blocks from ${changedFrom} on came back with ` +
      `other hashes. Transactions lost: ${lost}. Cheat codes and impersonated transactions since the ` +
      "last checkpoint cannot be replayed.",
  );
}
