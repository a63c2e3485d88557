import { randomUUID } from "node:crypto";
import type { Address } from "viem";
import { insertMany } from "../../platform/db/bulk.ts";
import { readClock } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { parseAmount, requireUint256, sum, type Unit } from "../../protocol/amount.ts";
import type { Airdrop, AirdropRequest } from "../../protocol/api/airdrops.ts";
import { AppError } from "../../protocol/errors.ts";
import { inSlices } from "../../protocol/in-slices.ts";
import { resolveToken } from "../tokens/import-token.ts";
import { openSigner } from "../vouchers/open-signer.ts";
import { getAirdrop } from "./read-airdrops.ts";
import { airdropRows, airdrops } from "./schema.ts";

/** Stores the list. The minting goes on in the background, from the database alone. */
export async function createAirdrop(platform: Platform, request: AirdropRequest): Promise<Airdrop> {
  const { token, saveToken } = await resolveToken(platform, {
    chainId: request.chainId,
    address: request.contract,
  });
  if (token.standard !== "erc20") {
    throw new AppError(
      "unsupported_contract",
      `${token.symbol} is an NFT drop. Issue vouchers for it instead.`,
    );
  }
  const id = randomUUID();
  const rows = await toRows(id, request, token);
  const total = requireUint256(sum(rows.map(({ quantity }) => quantity)), "The list's total");
  (await openSigner(platform, token)).assertMintable(
    [{ quantity: total }],
    await readClock(platform.db, token.chainId),
  );

  return platform.commit(async (tx) => {
    await saveToken(tx);
    await tx.insert(airdrops).values({
      id,
      name: request.name,
      chainId: token.chainId,
      contract: token.address,
      size: rows.length,
      total,
    });
    await insertMany(tx, airdropRows, rows);
    return getAirdrop({ ...platform, db: tx }, id);
  });
}

async function toRows(
  airdropId: string,
  { recipients, quantity }: AirdropRequest,
  unit: Unit,
): Promise<(typeof airdropRows.$inferInsert)[]> {
  const rows = new Map<Address, typeof airdropRows.$inferInsert>();
  for await (const slice of inSlices(recipients, 10_000)) {
    for (const { address, amount } of slice) {
      const each = amount ?? quantity;
      if (!each)
        throw new AppError(
          "invalid_list",
          `${address} has no amount. Give it one, or give a quantity for each wallet.`,
        );
      if (rows.has(address))
        throw new AppError("invalid_list", `${address} is on the list twice. Give it one row.`);
      rows.set(address, { airdropId, row: rows.size, address, quantity: parseAmount(each, unit) });
    }
  }
  return [...rows.values()];
}
