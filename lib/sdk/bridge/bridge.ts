import type { Hex, TransactionReceipt } from "viem";
import { getChainId } from "viem/actions";
import type { Bridge, BridgeMessage } from "../../protocol/api/bridge.ts";
import { AppError, throwInvalidRequest } from "../../protocol/errors.ts";
import type { Requester } from "../requester.ts";
import { sleep } from "../sleep.ts";
import { readerOf, sendCalls, type Wallet } from "../transactions/send-call.ts";
import { rememberServerTransaction, waitForServerTransaction } from "../transactions/server-transactions.ts";
import { type Crossing, crossingCalls, voucherCrossing } from "./bridge-calls.ts";

export type BridgeClient = {
  /**
   * Sends from the wallet's chain to the other, and gives the deposit's hash.
   * @example const hash = await bridge.send({ to, asset: token, amount: "25" });
   */
  send(crossing: Crossing): Promise<Hex>;
  /** Pays for a voucher of the other chain. If it cannot be redeemed there, the price comes back. */
  redeem(voucherId: string): Promise<Hex>;
  /** Waits until the message that this transaction sent has reached a final status or is held. */
  wait(hash: Hex, options?: { signal?: AbortSignal }): Promise<BridgeMessage>;
};

const POLL_MS = 500;
const IN_FLIGHT_STATUSES = ["confirmed", "waiting", "delivering", "refunding"];

export function bridgeClient(request: Requester, wallet?: Wallet, timeout?: number): BridgeClient {
  async function send(plan: (bridge: Bridge, chainId: number) => Crossing): Promise<Hex> {
    const sender = wallet ?? throwInvalidRequest("This needs a wallet: bridge({ wallet }).");
    const [{ bridge }, chainId] = await Promise.all([request("GET /api/v1/bridge"), getChainId(sender)]);
    if (!bridge) throw new AppError("not_found", "This server has no bridge.");
    await waitForServerTransaction(request, sender, chainId);
    const crossing = plan(bridge, chainId);
    const calls = await crossingCalls(readerOf(sender), bridge, chainId, sender.account.address, crossing);
    const receipts = await sendCalls(sender, calls, { timeout });
    return (receipts.at(-1) as TransactionReceipt).transactionHash;
  }

  return {
    send: (crossing) => send(() => crossing),
    async redeem(id) {
      const voucher = await request("GET /api/v1/vouchers/:id", { params: { id } });
      return send((bridge, chainId) => {
        const crossing = voucherCrossing(bridge, voucher);
        return crossing?.chainId === chainId
          ? crossing
          : throwInvalidRequest(`The bridge cannot carry this voucher's price from chain ${chainId}.`);
      });
    },
    async wait(transaction, { signal } = {}) {
      for (;;) {
        const [message] = (await request("GET /api/v1/bridge/messages", { query: { transaction }, signal }))
          .items;
        if (message && !IN_FLIGHT_STATUSES.includes(message.status)) {
          rememberServerTransaction(request, message.toChainId, message.deliveryIn);
          rememberServerTransaction(request, message.chainId, message.refundIn);
          return message;
        }
        await sleep(POLL_MS);
      }
    },
  };
}
