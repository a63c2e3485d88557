import { behaviour, errorReply, noSuchMethod } from "./behaviour.ts";

/** Each row matches an error message of anvil or Hardhat, and gives geth's message for the same error. */
const GETH_MESSAGES: [RegExp, string][] = [
  [/already imported|known transaction/i, "already known"],
  [/nonce too low/i, "nonce too low"],
  [/replacement transaction underpriced/i, "replacement transaction underpriced"],
  [/insufficient funds|enough funds/i, "insufficient funds for gas * price + value"],
  [/BlockOutOfRange|invalid block tag/i, "header not found"],
  [/OutOfGas|ran out of gas/, "out of gas"],
];

/** A hosted geth: its error messages and codes, and none of a test node's or a tracer's methods. */
export const hostedGeth = () =>
  behaviour({}, async (call, next) => {
    if (!/^(eth|net|web3)_/.test(call.method) || /^eth_(sendTransaction|fillTransaction)$/.test(call.method))
      return noSuchMethod(call.method);
    if (call.method === "web3_clientVersion") return { result: "Geth/v1.17.0-stable/linux-amd64/go1.25.0" };
    const reply = await next(call);
    const message = GETH_MESSAGES.find(([pattern]) => pattern.test(reply.error?.message ?? ""))?.[1];
    return message ? errorReply(message) : reply;
  });

/** A provider that does not offer some methods. */
export function withoutMethods(...methods: string[]) {
  const self = { methods };
  return behaviour(self, (call, next) =>
    self.methods.includes(call.method) ? noSuchMethod(call.method) : next(call),
  );
}
