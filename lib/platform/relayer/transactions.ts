import { and, eq, max } from "drizzle-orm";
import { type Address, type Hex, keccak256, parseTransaction } from "viem";
import { sum } from "../../protocol/amount.ts";
import { nowSeconds } from "../../protocol/time.ts";
import type { Database } from "../db/database.ts";
import type { RelayerContext } from "./context.ts";
import type { Fees } from "./gas/fees.ts";
import { relayTransactions, type TransactionRow } from "./schema.ts";

export type Unsigned = Fees & {
  nonce: number;
  to: Address;
  data?: Hex;
  value?: bigint;
  gas: bigint;
  // The rest is not signed.
  /** What a rollup is expected to take from the balance besides the gas. */
  extraFee?: bigint;
  /** The head when its fees were chosen. */
  pricedIn?: number;
};

type Signed = Pick<TransactionRow, "raw" | "hashes" | "signedAt" | "signedIn" | "maxCost">;

export const ofSender = ({ chain }: RelayerContext, sender: Address): ReturnType<typeof and> =>
  and(eq(relayTransactions.chainId, chain.id), eq(relayTransactions.sender, sender));

/** Oldest first. */
export function openTransactions({ db, chain }: RelayerContext): Promise<TransactionRow[]> {
  const open = and(eq(relayTransactions.chainId, chain.id), eq(relayTransactions.settled, false));
  return db.select().from(relayTransactions).where(open).orderBy(relayTransactions.id);
}

/** There is no counter to run ahead of the chain: a nonce is taken by the row that holds its signed bytes. */
export async function nextNonce(context: RelayerContext, sender: Address): Promise<number> {
  const onChain = await context.chain.client.getTransactionCount({ address: sender });
  const [stored] = await context.db
    .select({ last: max(relayTransactions.nonce) })
    .from(relayTransactions)
    .where(ofSender(context, sender));
  return Math.max(onChain, (stored?.last ?? -1) + 1);
}

export const maxCostOf = ({
  gas,
  maxFeePerGas,
  value = 0n,
  extraFee = 0n,
}: Omit<Unsigned, "nonce">): bigint => gas * maxFeePerGas + value + extraFee;

/** What a sender's unmined transactions can still take from its balance. */
export const committedBy = (sender: Address, unmined: TransactionRow[]): bigint =>
  sum(unmined.filter((other) => other.sender === sender).map(({ maxCost }) => maxCost));

export function toUnsigned({ raw, nonce, maxCost }: TransactionRow): Unsigned {
  // Parsing leaves out a fee of zero.
  const { to, data, value, gas, maxFeePerGas = 0n, maxPriorityFeePerGas = 0n } = parseTransaction(raw);
  const unsigned = { nonce, to, data, value, gas, maxFeePerGas, maxPriorityFeePerGas } as Unsigned;
  return { ...unsigned, extraFee: maxCost - maxCostOf(unsigned) };
}

export async function sign(
  { vault, chain }: RelayerContext,
  sender: Address,
  unsigned: Unsigned,
  earlier: Hex[] = [],
): Promise<Signed> {
  const { extraFee: _, pricedIn, ...fields } = unsigned;
  const raw = await vault.signTransaction(sender, { ...fields, type: "eip1559", chainId: chain.id });
  return {
    raw,
    hashes: [keccak256(raw), ...earlier],
    signedAt: nowSeconds(),
    signedIn: pricedIn ?? (await chain.head.paced()).number,
    maxCost: maxCostOf(unsigned),
  };
}

/** Stored before it is sent: after a crash these same bytes go out, and no second transaction takes the nonce. */
export async function storeNew(
  context: RelayerContext,
  sender: Address,
  unsigned: Unsigned,
  attach?: (tx: Database, transactionId: number) => Promise<void>,
): Promise<TransactionRow> {
  const values = {
    chainId: context.chain.id,
    sender,
    nonce: unsigned.nonce,
    ...(await sign(context, sender, unsigned)),
  };
  return context.db.transaction(async (tx) => {
    const [{ id }] = (await tx
      .insert(relayTransactions)
      .values(values)
      .returning({ id: relayTransactions.id })) as [{ id: number }];
    await attach?.(tx, id);
    return { ...values, id, minedIn: null, settled: false, settledAt: null, gasUsed: null, cost: null };
  });
}
