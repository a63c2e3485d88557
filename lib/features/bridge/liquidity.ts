import { and, eq, inArray, isNotNull, min, sql } from "drizzle-orm";
import { type Address, erc20Abi, getContract, parseEventLogs, zeroAddress } from "viem";
import { isNodeFailure, isPruned } from "../../platform/chain/failures.ts";
import type { Database } from "../../platform/db/database.ts";
import { gapsOf } from "../../platform/indexer/gaps.ts";
import { newestReadBlock } from "../../platform/indexer/indexed-blocks.ts";
import { readLogs } from "../../platform/indexer/log-pager.ts";
import { indexedGaps } from "../../platform/indexer/schema.ts";
import type { Platform } from "../../platform/platform.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { isUnfinished } from "../../platform/relayer/settle/finish-relays.ts";
import { least, sum } from "../../protocol/amount.ts";
import { gatewayAbi } from "../../protocol/generated/gateway.abi.ts";
import { bridgeMessages as messages, type Side } from "./schema.ts";

const OPEN = ["confirmed", "waiting", "delivering", "refunding", "held"] as const;

/** While the indexer has more of a gateway's blocks than this to catch up on, nothing is known to be free. */
const MOST_MISSED_BLOCKS = 1_000;

/** The account that holds an asset on one side: the bridge's key, the custody or the connector. */
type Custodian = Side & {
  address: Address;
  balance(blockNumber?: bigint): Promise<bigint>;
  /**
   * Its balance now, less the deposits after `block`. This stands in where the node no longer has that block's state.
   */
  balanceWithoutDepositsAfter(block: number): Promise<bigint>;
};

export async function findCustodian(
  { chains, vault }: Platform,
  side: Side,
  asset: Address,
): Promise<Custodian> {
  const chain = chains.get(side.chainId);
  const { client } = chain;
  const { read } = getContract({ address: side.gateway, abi: gatewayAbi, client });
  const address =
    asset === zeroAddress
      ? vault.addressOf("bridge")
      : await (asset === (await read.zetaToken()) ? read.zetaConnector() : read.custody());

  const balance: Custodian["balance"] = (blockNumber) =>
    asset === zeroAddress
      ? client.getBalance({ address, blockNumber })
      : client.readContract({
          address: asset,
          abi: erc20Abi,
          functionName: "balanceOf",
          args: [address],
          blockNumber,
        });

  async function balanceWithoutDepositsAfter(block: number): Promise<bigint> {
    const head = (await chain.head.fresh()).number;
    const logs = await readLogs(chain, { address: [side.gateway] }, block + 1, head);
    const deposits = parseEventLogs({
      abi: gatewayAbi,
      logs,
      eventName: ["Deposited", "DepositedAndCalled"],
    });
    const unconfirmed = deposits.filter(({ args }) => args.asset === asset).map(({ args }) => args.amount);
    return (await balance(BigInt(head))) - sum(unconfirmed);
  }
  return { ...side, address, balance, balanceWithoutDepositsAfter };
}

/**
 * The custodian's balance without the unconfirmed deposits, which `owedOn` cannot know of yet. Read this before `owedOn`.
 */
export async function confirmedBalance(db: Database, custodian: Custodian): Promise<bigint> {
  const { chainId, gateway, balance } = custodian;
  const cursor = await newestReadBlock(db, chainId);
  if (!cursor) return 0n;
  const [missed] = await db
    .select({ from: min(indexedGaps.fromBlock) })
    .from(indexedGaps)
    .where(and(gapsOf({ chainId, address: gateway }), eq(indexedGaps.kind, "missed")));
  const block = Math.min(cursor.number, (missed?.from ?? Number.POSITIVE_INFINITY) - 1);
  if (block < Math.max(0, cursor.number - MOST_MISSED_BLOCKS)) return 0n;
  const then = await balance(BigInt(block)).catch((error: unknown) => {
    if (isPruned(error)) return custodian.balanceWithoutDepositsAfter(block);
    // The token did not exist yet.
    if (!isNodeFailure(error) && block < cursor.number) return 0n;
    throw error;
  });
  return least(then, await balance());
}

/**
 * What the bridge owes of an asset on one chain: the deposits that may yet be refunded, and all that is on its way out.
 */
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
