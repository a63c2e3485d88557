import type { Address } from "viem";
import { least, parseAmount, type Unit } from "../../protocol/amount.ts";
import type { ListRow } from "../../protocol/api/campaigns.ts";
import { AppError } from "../../protocol/errors.ts";
import { inSlices } from "../../protocol/in-slices.ts";

export type Allowance = { address: Address; allowance: bigint };

/** What each listed wallet may claim: its amount, at most the quota, or the quota where it has no amount. */
export async function listAllowances(
  rows: ListRow[],
  token: Unit,
  quota: bigint | null,
): Promise<Allowance[]> {
  const seen = new Set<Address>();
  const allowances: Allowance[] = [];
  for await (const slice of inSlices(rows, 5_000)) {
    for (const { address, amount } of slice) {
      if (seen.has(address))
        throw new AppError("invalid_list", `${address} is on the list twice. Give it one row.`);
      seen.add(address);
      const listed = amount ? parseAmount(amount, token) : quota;
      if (listed === null) {
        throw new AppError(
          "invalid_list",
          `${address} has no amount. Give it one, or give the campaign a quota per wallet.`,
        );
      }
      allowances.push({ address, allowance: least(listed, quota ?? listed) });
    }
  }
  return allowances;
}
