// These checks compare a platform's database with its chains. Each waits for the server to catch up, then demands an
// exact match.
import { eq } from "drizzle-orm";
import type { Address, Hex } from "viem";
import { expect } from "vitest";
import { bridgeMessages } from "../../lib/features/bridge/schema.ts";
import { tokenBalances } from "../../lib/features/tokens/schema.ts";
import { vouchers } from "../../lib/features/vouchers/schema.ts";
import { relays } from "../../lib/platform/relayer/schema.ts";
import { tokenAbi } from "../../lib/protocol/generated/token.abi.ts";
import type { Bridging } from "./bridging.ts";
import { balanceOf, walletOn } from "./chain.ts";
import type { TestPlatform } from "./platform.ts";
import type { Relaying } from "./relaying.ts";

/** A deposit of one coin or one token on the bridge's first or second side. `fails` means that its receiver reverts. */
export type Deposit = {
  hash: Hex;
  side: number;
  fails: boolean;
  isToken: boolean;
  to: Address;
  revertAddress: Address;
};

function caughtUp<Value>(world: TestPlatform, read: () => Promise<Value>) {
  const { chains, indexer } = world.platform;
  const refresh = () => Promise.all(chains.all.map(({ id }) => indexer.refresh(id)));
  return expect.poll(() => refresh().then(read), { timeout: 90_000, interval: 500 });
}

/** Each deposit that is still on its chain was paid once, on one side. Those that a reorg took were never paid. */
export async function expectDepositsPaidOnce(
  world: TestPlatform,
  sides: Bridging["near"][],
  deposits: Deposit[],
) {
  const surviving: Deposit[] = [];
  for (const deposit of deposits)
    if (
      await sides[deposit.side].wallet.request({
        method: "eth_getTransactionReceipt",
        params: [deposit.hash],
      })
    )
      surviving.push(deposit);
  expect(surviving.length).toBeGreaterThan(deposits.length / 2);

  await caughtUp(world, async () => {
    const rows = (await world.platform.db.select().from(bridgeMessages)).filter(
      ({ block }) => block !== null,
    );
    return Object.fromEntries(rows.map(({ sentIn, status, note }) => [sentIn, note ?? status]));
  }).toEqual(
    Object.fromEntries(surviving.map(({ hash, fails }) => [hash, fails ? "refunded" : "delivered"])),
  );

  for (const deposit of deposits) {
    const { side, fails, isToken, to, revertAddress } = deposit;
    const one = (at: number) => (isToken && at === 1 ? 10n ** 6n : 10n ** 18n);
    const paid = (at: number, holder: Address) =>
      sides[at].balance(holder, isToken ? sides[at].token.address : undefined);
    const due = fails ? [0n, one(side)] : [one(1 - side), 0n];
    expect([await paid(1 - side, to), await paid(side, revertAddress)]).toEqual(
      surviving.includes(deposit) ? due : [0n, 0n],
    );
  }
}

export function expectRelayerToFinish(world: Relaying) {
  return caughtUp(world, async () => [
    ...(await world.platform.db.select().from(relays)).filter(({ status }) =>
      /queued|submitted/.test(status),
    ),
    ...(await world.unsettled()),
  ]).toEqual([]);
}

/** Maps each wallet to the transaction that gave it tokens, for a token that pays no wallet twice. */
export async function readPayouts({ proxy }: TestPlatform, address: Address) {
  // Reads through the proxy, because on the imitated Arbitrum only the proxy knows the hashes that the relayer signed.
  const logs = await walletOn(proxy.url).getContractEvents({
    abi: tokenAbi,
    address,
    eventName: "Transfer",
    fromBlock: 0n,
  });
  const payouts = new Map(logs.map(({ args, transactionHash }) => [args.to as Address, transactionHash]));
  expect(payouts.size).toBe(logs.length);
  return payouts;
}

/** Every voucher is redeemed in the transaction that the chain has, or not at all, and every balance is the chain's. */
export async function expectLedgerToMatch(world: TestPlatform, token: Address, payouts: Map<Address, Hex>) {
  const { db } = world.platform;
  const issued = () => db.select().from(vouchers).where(eq(vouchers.contract, token));
  await caughtUp(world, async () =>
    Object.fromEntries((await issued()).map((row) => [row.recipient, row.outcome && row.transactionHash])),
  ).toEqual(
    Object.fromEntries((await issued()).map(({ recipient }) => [recipient, payouts.get(recipient) ?? null])),
  );

  const nonZero = (rows: { holder: Address; balance: bigint }[]) =>
    Object.fromEntries(rows.filter(({ balance }) => balance !== 0n).map((row) => [row.holder, row.balance]));
  const onChain = await Promise.all(
    [...payouts.keys()].map(async (holder) => ({
      holder,
      balance: await balanceOf(world.owner, token, holder),
    })),
  );
  await caughtUp(world, async () =>
    nonZero(await db.select().from(tokenBalances).where(eq(tokenBalances.token, token))),
  ).toEqual(nonZero(onChain));
}
