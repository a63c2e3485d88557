import { and, count, desc, eq, inArray, ne, type SQL, sql } from "drizzle-orm";
import type { Address } from "viem";
import type { Caller } from "../../platform/auth/caller.ts";
import type { Database } from "../../platform/db/database.ts";
import { takeLock } from "../../platform/db/take-lock.ts";
import type { Platform } from "../../platform/platform.ts";
import type { ContractEntry, ContractTerms, SavedContract } from "../../protocol/api/contracts.ts";
import type { Page, Paging } from "../../protocol/api/core/fields.ts";
import { AppError } from "../../protocol/errors.ts";
import { limits } from "../../protocol/limits.ts";
import type { TokenKey } from "../tokens/find-token.ts";
import { savedContracts as saved } from "./schema.ts";

const EVERYONE = "everyone";

const columns = {
  chainId: saved.chainId,
  address: saved.address,
  name: saved.name,
  createdAt: saved.createdAt,
};
const isVisibleTo = ({ address }: Caller): SQL => inArray(saved.shownTo, [EVERYONE, address ?? EVERYONE]);
const withIsoDate = <Row extends { createdAt: Date }>(row: Row) => ({
  ...row,
  createdAt: row.createdAt.toISOString(),
});

export async function listContracts(
  { db }: Platform,
  caller: Caller,
  { page, pageSize }: Paging,
): Promise<Page<ContractEntry>> {
  const rows = await db
    .select(columns)
    .from(saved)
    .where(isVisibleTo(caller))
    .orderBy(desc(saved.createdAt), saved.address)
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  return { items: rows.map(withIsoDate), total: await db.$count(saved, isVisibleTo(caller)) };
}

/** The caller's own entry for a contract is preferred to an operator's. */
export async function findContract(
  { db, chains }: Platform,
  caller: Caller,
  { chainId, address }: TokenKey,
): Promise<{ contract: SavedContract | null }> {
  const [row] = await db
    .select({ ...columns, abi: saved.abi })
    .from(saved)
    .where(and(isVisibleTo(caller), eq(saved.chainId, chains.get(chainId).id), eq(saved.address, address)))
    .orderBy(eq(saved.shownTo, EVERYONE));
  return { contract: row ? withIsoDate(row) : null };
}

export async function saveContract(
  { db, chains }: Platform,
  caller: Caller,
  address: Address,
  { chainId, ...terms }: ContractTerms,
): Promise<ContractEntry> {
  const chain = chains.get(chainId);
  if (!(await chain.client.getCode({ address })))
    throw new AppError("unsupported_contract", `${address} holds no contract on ${chain.name}.`);
  const shownTo = caller.isOperator ? EVERYONE : String(caller.address);
  return db.transaction(async (tx) => {
    await takeLock(tx, `contracts of ${caller.isOperator ? EVERYONE : "wallets"}`);
    const [row] = await tx
      .insert(saved)
      .values({ ...terms, shownTo, chainId: chain.id, address })
      .onConflictDoUpdate({ target: [saved.shownTo, saved.chainId, saved.address], set: terms })
      .returning(columns);
    if (
      !caller.isOperator &&
      (await tx.$count(saved, eq(saved.shownTo, shownTo))) > limits.contractsPerWallet
    ) {
      throw new AppError(
        "forbidden",
        `A wallet may save ${limits.contractsPerWallet} contracts. Ask an operator to save this one.`,
      );
    }
    if (!caller.isOperator) await assertWithinSharedLimits(tx);
    return withIsoDate(row as NonNullable<typeof row>);
  });
}

/** Wallets are free, so a limit for each of them would not keep the disk from filling. */
async function assertWithinSharedLimits(tx: Database): Promise<void> {
  const [{ rows = 0, bytes = 0 } = {}] = await tx
    .select({ rows: count(), bytes: sql`sum(pg_column_size(${saved.abi}))`.mapWith(Number) })
    .from(saved)
    .where(ne(saved.shownTo, EVERYONE));
  if (rows > limits.privateContracts || bytes > limits.privateContractBytes) {
    throw new AppError(
      "forbidden",
      "This server has no room for more contracts from wallets that are not operators. Ask an operator to save this one.",
    );
  }
}
