import {
  formatEther,
  type Hex,
  numberToHex,
  parseEther,
  parseGwei,
  parseTransaction,
  recoverTransactionAddress,
} from "viem";
import { behaviour, type Call, errorReply, isSend, noSuchMethod } from "./behaviour.ts";

/** The signed transaction that a call sends, with a legacy one's price as both its fees. */
export function sentBy({ params: [raw] }: Call) {
  const parsed = parseTransaction(raw);
  const { gas = 0n, value = 0n, nonce = 0, data = "0x", gasPrice = 0n, to } = parsed;
  const [maxFee, tip] = [parsed.maxFeePerGas ?? gasPrice, parsed.maxPriorityFeePerGas ?? gasPrice];
  const sender = () => recoverTransactionAddress({ serializedTransaction: raw });
  return { raw: raw as Hex, gas, value, nonce, data, to, maxFee, tip, sender };
}

/** geth's and bor's `rpc.txfeecap`: the gas limit times the fee offered may be at most `cap` wei. */
export function feeCap({ cap = parseEther("1") } = {}) {
  const self = { cap, refused: 0 };
  const coins = (wei: bigint) => Number(formatEther(wei)).toFixed(2);
  return behaviour(self, (call, next) => {
    if (!isSend(call)) return next(call);
    const { gas, maxFee } = sentBy(call);
    if (gas * maxFee <= self.cap) return next(call);
    self.refused++;
    return errorReply(
      `tx fee (${coins(gas * maxFee)} ether) exceeds the configured cap (${coins(self.cap)} ether)`,
    );
  });
}

/**
 * A transaction may ask for at most `transaction` gas (EIP-7825's 2^24 by default). A call or an estimate that asks
 * for more than `call` gas silently gets that much, as under geth's `rpc.gascap`.
 */
export function gasCap({ transaction = 2n ** 24n, call: callCap = 50_000_000n } = {}) {
  const self = { transaction, call: callCap, refused: 0 };
  return behaviour(self, async (call, next) => {
    if (isSend(call) && sentBy(call).gas > self.transaction) {
      self.refused++;
      return errorReply(`transaction gas limit too high (cap: ${self.transaction}, tx: ${sentBy(call).gas})`);
    }
    if (call.method !== "eth_call" && call.method !== "eth_estimateGas") return next(call);
    const [request, ...rest] = call.params;
    const isOver = request.gas && BigInt(request.gas) > self.call;
    const reply = await next(
      isOver ? { ...call, params: [{ ...request, gas: numberToHex(self.call) }, ...rest] } : call,
    );
    if (call.method === "eth_call" || !reply.result) return reply;
    const allowance = self.call < self.transaction ? self.call : self.transaction;
    return BigInt(reply.result) > allowance
      ? errorReply(`gas required exceeds allowance (${allowance})`)
      : reply;
  });
}

/** geth's pool takes no transaction larger than 128 KiB; Arbitrum's sequencer none larger than 95,000 bytes. */
export function sizeCap({ bytes = 131_072 } = {}) {
  const self = { bytes, refused: 0 };
  return behaviour(self, (call, next) => {
    const size = isSend(call) ? call.params[0].length / 2 - 1 : 0;
    if (size <= self.bytes) return next(call);
    self.refused++;
    return errorReply(`oversized data: transaction size ${size}, limit ${self.bytes}`);
  });
}

/** The tip that the node suggests, in place of anvil's fixed 1 gwei. */
export function suggestedTip({ tip }: { tip: bigint }) {
  const self = { tip };
  return behaviour(self, async (call, next, node) => {
    if (call.method === "eth_fillTransaction") return noSuchMethod(call.method);
    if (call.method === "eth_maxPriorityFeePerGas") return { result: numberToHex(self.tip) };
    if (call.method !== "eth_gasPrice") return next(call);
    const { baseFeePerGas } = await node.ask("eth_getBlockByNumber", "latest", false);
    return { result: numberToHex(BigInt(baseFeePerGas) + self.tip) };
  });
}

/** Polygon takes no tip below 25 gwei. Its nodes suggest at least that, unless `suggests` says otherwise. */
export function minimumTip({ tip = parseGwei("25"), suggests = undefined as bigint | undefined } = {}) {
  const self = { tip, suggests, refused: 0 };
  return behaviour(self, (call, next, node) => {
    if (!isSend(call) || sentBy(call).tip >= self.tip)
      return suggestedTip({ tip: self.suggests ?? self.tip }).answer(call, next, node);
    self.refused++;
    return errorReply(
      `transaction gas price below minimum: gas tip cap ${sentBy(call).tip}, minimum needed ${self.tip}`,
    );
  });
}

/** Arbitrum has no pool to wait in: a fee below the base fee, or a nonce out of turn, is refused at once. */
export function noMempool() {
  const self = { refused: 0 };
  return behaviour(self, async (call, next, node) => {
    if (!isSend(call)) return next(call);
    const { maxFee, nonce, sender } = sentBy(call);
    const from = await sender();
    const baseFee = BigInt((await node.ask("eth_getBlockByNumber", "latest", false)).baseFeePerGas);
    const due = Number(await node.ask("eth_getTransactionCount", from, "pending"));
    if (maxFee >= baseFee && nonce <= due) return next(call);
    self.refused++;
    return errorReply(
      nonce > due
        ? `nonce too high: address ${from}, tx: ${nonce} state: ${due}`
        : `max fee per gas less than block base fee: address ${from}, maxFeePerGas: ${maxFee} baseFee: ${baseFee}`,
    );
  });
}
