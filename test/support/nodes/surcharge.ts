import { setTimeout as sleep } from "node:timers/promises";
import { numberToHex } from "viem";
import { type Call, errorReply, type Reply } from "./behaviour.ts";
import { sentBy } from "./sending.ts";
import type { Upstream } from "./upstream.ts";

/**
 * Takes a rollup's extra fee, which the test node knows nothing of, out of the sender's balance. It is taken when the
 * node accepts the transaction, once for each nonce. On a node that mines by a timer, a block that comes in that very
 * moment can leave a balance slightly off.
 */
export function surcharges() {
  const taken = new Map<string, bigint>();
  let queue: Promise<unknown> = Promise.resolve();

  async function charge(
    node: Upstream,
    call: Call,
    fee: bigint,
    send: () => Promise<Reply>,
    upFront: bigint,
  ) {
    const { gas, maxFee, value, nonce, sender } = sentBy(call);
    const from = await sender();
    const balance = async () => BigInt(await node.ask("eth_getBalance", from, "latest"));
    const minedCount = async () => Number(await node.ask("eth_getTransactionCount", from, "latest"));
    const key = `${from} ${nonce}`;
    const due = await minedCount();
    if (nonce < due) return send();

    const earlier = taken.get(key) ?? 0n;
    const [has, cost] = [(await balance()) + earlier, gas * maxFee + value + upFront];
    if (has < cost)
      return errorReply(
        `insufficient funds for gas * price + value: balance ${has}, tx cost ${cost}, overshot ${cost - has}`,
      );
    const reply = await send();
    if (reply.error) return reply;
    if (nonce === due && (await node.ask("anvil_getAutomine")))
      for (let tries = 0; tries < 100 && (await minedCount()) === due; tries++) await sleep(10);
    const left = (await balance()) + earlier - fee;
    await node.ask("anvil_setBalance", from, numberToHex(left > 0n ? left : 0n));
    taken.set(key, fee);
    return reply;
  }

  /** `upFront` is what the balance must hold beyond the gas limit's price and the value. */
  return (...args: Parameters<typeof charge>): Promise<Reply> => {
    const done = queue.then(() => charge(...args));
    queue = done.catch(() => {});
    return done;
  };
}
