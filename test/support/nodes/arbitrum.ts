import { brotliCompressSync, constants } from "node:zlib";
import {
  decodeFunctionData,
  encodeFunctionResult,
  type Hex,
  hexToBytes,
  keccak256,
  numberToHex,
  parseAbi,
} from "viem";
import {
  behaviour,
  type Call,
  errorReply,
  isSend,
  type Next,
  noSuchMethod,
  type Reply,
} from "./behaviour.ts";
import { sentBy } from "./sending.ts";
import { surcharges } from "./surcharge.ts";
import type { Upstream } from "./upstream.ts";

const NODE_INTERFACE = "0x00000000000000000000000000000000000000c8";
const abi = parseAbi([
  "function gasEstimateL1Component(address, bool, bytes) payable returns (uint64, uint256, uint256)",
  "function gasEstimateComponents(address, bool, bytes) payable returns (uint64, uint64, uint256, uint256)",
]);

/** About what a signature and the other fields add to a transaction's data. */
const ENVELOPE_BYTES = 110;

const baseFeeOf = async (node: Upstream) =>
  BigInt((await node.ask("eth_getBlockByNumber", "latest", false)).baseFeePerGas);

/**
 * Arbitrum takes the cost of posting a transaction on Ethereum out of its gas limit before the EVM starts: `gas`,
 * plus `gasPerByte` for each byte after compression. Raise either for a spike. `eth_estimateGas` and NodeInterface
 * include that cost, padded by a tenth; `eth_call` leaves it out; a receipt has it in `gasUsed` and `gasUsedForL1`.
 *
 * The test node runs a copy of the transaction with the smaller limit, which has another hash. The proxy translates
 * hashes both ways, so look receipts up through the proxy.
 */
export function arbitrumL1Gas({ gasPerByte = 16, gas = 0 } = {}) {
  const self = { gasPerByte, gas, refused: 0 };
  const charge = surcharges();
  /** The transactions that senders signed, keyed by the hash of their copy. */
  const originals = new Map<string, { hash: Hex; l1Gas: bigint; limit: bigint }>();
  const copies = new Map<string, Hex>();

  function l1GasOf(data: Hex = "0x") {
    const params = { [constants.BROTLI_PARAM_QUALITY]: 1 };
    const bytes = brotliCompressSync(hexToBytes(data), { params }).length + ENVELOPE_BYTES;
    return BigInt(self.gas + self.gasPerByte * bytes);
  }
  const estimateOf = (data?: Hex) => (l1GasOf(data) * 11n) / 10n;

  async function send(call: Call, next: Next, node: Upstream): Promise<Reply> {
    const { raw, gas: limit, data, to, value, nonce, maxFee, tip, sender } = sentBy(call);
    const [from, hash, l1Gas] = [await sender(), keccak256(raw), l1GasOf(data)];
    const known = copies.has(hash) && (await node.ask("eth_getTransactionByHash", copies.get(hash)));
    if (known) return errorReply(known.blockNumber ? "nonce too low" : "already known");
    const intrinsic = hexToBytes(data).reduce((sum, byte) => sum + (byte ? 16 : 4), to ? 21_000 : 53_000);
    if (limit < BigInt(intrinsic) + l1Gas) {
      self.refused++;
      return errorReply("intrinsic gas too low");
    }
    await node.ask("anvil_impersonateAccount", from);
    const numbers = { value, nonce, gas: limit - l1Gas, maxFeePerGas: maxFee, maxPriorityFeePerGas: tip };
    const copy = Object.fromEntries(
      Object.entries(numbers).map(([name, number]) => [name, numberToHex(number)]),
    );
    const baseFee = await baseFeeOf(node);
    const price = baseFee + tip < maxFee ? baseFee + tip : maxFee;
    async function sendCopy() {
      const reply = await next({ method: "eth_sendTransaction", params: [{ from, to, data, ...copy }] });
      if (reply.error) return reply;
      originals.set(reply.result, { hash, l1Gas, limit });
      copies.set(hash, reply.result);
      return { result: hash };
    }
    return charge(node, call, l1Gas * price, sendCopy, 0n);
  }

  async function askNodeInterface({ params: [request, ...rest] }: Call, next: Next, node: Upstream) {
    const { functionName, args } = decodeFunctionData({ abi, data: request.data ?? request.input });
    const [to, creates, data] = args;
    const prices = [
      await baseFeeOf(node),
      (BigInt(self.gasPerByte) * (await baseFeeOf(node))) / 16n,
    ] as const;
    if (functionName === "gasEstimateL1Component")
      return { result: encodeFunctionResult({ abi, functionName, result: [estimateOf(data), ...prices] }) };
    const inner = { from: request.from, value: request.value, to: creates ? undefined : to, data };
    const reply = await next({ method: "eth_estimateGas", params: [inner, ...rest] });
    if (reply.error) return reply;
    const result = [BigInt(reply.result) + estimateOf(data), estimateOf(data), ...prices] as const;
    return { result: encodeFunctionResult({ abi, functionName, result }) };
  }

  /** For `JSON.parse`: puts the sender's transaction wherever a reply has its copy. */
  function restore(_: string, value: unknown) {
    if (typeof value === "string") return originals.get(value)?.hash ?? value;
    const { transactionHash, hash, gasUsed, gas } = (value ?? {}) as Record<string, Hex>;
    const original = originals.get(copies.get(transactionHash ?? hash ?? "") ?? "");
    if (original && gas) return { ...(value as object), gas: numberToHex(original.limit) };
    if (!original || !gasUsed) return value;
    const gasUsedForL1 = numberToHex(original.l1Gas);
    return { ...(value as object), gasUsed: numberToHex(BigInt(gasUsed) + original.l1Gas), gasUsedForL1 };
  }

  return behaviour(self, async (call, next, node) => {
    const { method, params } = call;
    if (method === "eth_fillTransaction" || method === "eth_sendRawTransactionSync")
      return noSuchMethod(method);
    if (isSend(call)) return send(call, next, node);
    if (method === "eth_call" && params[0].to?.toLowerCase() === NODE_INTERFACE)
      return askNodeInterface(call, next, node);
    const reply = await next({ method, params: params.map((param) => copies.get(param) ?? param) });
    if (!reply.result) return reply;
    if (method !== "eth_estimateGas") return JSON.parse(JSON.stringify(reply), restore);
    const total = BigInt(reply.result) + estimateOf(params[0].data ?? params[0].input);
    const isOver = params[0].gas && total > BigInt(params[0].gas);
    return isOver
      ? errorReply(`gas required exceeds allowance (${BigInt(params[0].gas)})`)
      : { result: numberToHex(total) };
  });
}
