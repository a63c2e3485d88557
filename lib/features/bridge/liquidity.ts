import { and, eq, inArray, isNotNull, sql } from "drizzle-orm";
import { type Address, erc20Abi, getContract, zeroAddress } from "viem";
import type { Database } from "../../platform/db/database.ts";
import { newestMark } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { isUnfinished } from "../../platform/relayer/settle.ts";
import { least } from "../../protocol/amount.ts";
import { gatewayAbi } from "../../protocol/generated/gateway.abi.ts";
import { bridgeMessages as messages, type Side } from "./schema.ts";

const OPEN = ["confirmed", "waiting", "delivering", "refunding", "held"] as const;

/** Who keeps an asset on one side, and a way to read how much of it they have. */
type Holder = { chainId: number; address: Address; balance(blockNumber?: bigint): Promise<bigint> };

export async function findHolder(
  { chains, vault }: Platform,
  { chainId, gateway }: Side,
  asset: Address,
): Promise<Holder> {
  const { client } = chains.get(chainId);
  if (asset === zeroAddress) {
    const address = vault.addressOf("bridge");
    return { chainId, address, balance: (blockNumber) => client.getBalance({ address, blockNumber }) };
  }
  const { read } = getContract({ address: gateway, abi: gatewayAbi, client });
  const address = await (asset === (await read.zetaToken()) ? read.zetaConnector() : read.custody());
  const token = getContract({ address: asset, abi: erc20Abi, client });
  return { chainId, address, balance: (blockNumber) => token.read.balanceOf([address], { blockNumber }) };
}

/** A holding without its young deposits, which `owedOn` cannot know of yet. Read it first. */
export async function confirmedBalance(db: Database, { chainId, balance }: Holder): Promise<bigint> {
  const cursor = await newestMark(db, chainId);
  if (!cursor) return 0n;
  const [then, now] = await Promise.all([balance(BigInt(cursor.number)), balance()]);
  return least(then, now);
}

/** What a holding owes: the deposits that may yet be refunded, and all that is on its way out. */
export async function owedOn(db: Database, chainId: number, asset: Address): Promise<bigint> {
  const [deposited, delivering] = [
    and(eq(messages.chainId, chainId), eq(messages.asset, asset), isNotNull(messages.block)),
    and(eq(messages.toChainId, chainId), eq(messages.toAsset, asset), eq(messages.status, "delivering")),
  ];
  const [owed] = await db
    .select({
      total:
        sql`coalesce(sum(case when ${deposited} then ${messages.amount} when ${delivering} then ${messages.toAmount} end), 0)`.mapWith(
          BigInt,
        ),
    })
    .from(messages)
    .where(inArray(messages.status, OPEN));
  return (owed?.total ?? 0n) + (asset === zeroAddress ? await beingWithdrawn(db, chainId) : 0n);
}

async function beingWithdrawn(db: Database, chainId: number): Promise<bigint> {
  const [withdrawing] = await db
    .select({ total: sql`coalesce(sum(${relays.value}), 0)`.mapWith(BigInt) })
    .from(relays)
    .where(and(eq(relays.chainId, chainId), isUnfinished, eq(relays.kind, "withdraw")));
  return withdrawing?.total ?? 0n;
}
