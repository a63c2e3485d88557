import { and, eq, type SQL } from "drizzle-orm";
import type { Address } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Database } from "../../platform/db/database.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount, parseAmount } from "../../protocol/amount.ts";
import type { Sponsorship, SponsorshipTerms } from "../../protocol/api/relays.ts";
import { AppError } from "../../protocol/errors.ts";
import { DAY, nowSeconds } from "../../protocol/time.ts";
import type { TokenKey } from "../tokens/find-token.ts";
import { resolveToken } from "../tokens/import-token.ts";
import { type ContractKey, spendingByBudget, sumSpending } from "./budgets.ts";
import { type SponsorshipRow, sponsorships } from "./schema.ts";

export const today = (): number => Math.floor(nowSeconds() / DAY);

export function isSponsorshipOf({ chainId, address }: ContractKey): SQL | undefined {
  return and(eq(sponsorships.chainId, chainId), eq(sponsorships.contract, address));
}

export async function findSponsorship(
  db: Database,
  contract: ContractKey,
): Promise<SponsorshipRow | undefined> {
  return (await db.select().from(sponsorships).where(isSponsorshipOf(contract)))[0];
}

/** Locks the row, so that no other transaction admits a relay for this contract until this one ends. */
export async function lockSponsorship(tx: Database, contract: ContractKey): Promise<SponsorshipRow> {
  return (
    await tx.select().from(sponsorships).where(isSponsorshipOf(contract)).for("update")
  )[0] as SponsorshipRow;
}

export async function getSponsorship(
  { db, chains, config }: Platform,
  { chainId, address }: TokenKey,
): Promise<Sponsorship> {
  const { id, nativeCurrency: coin } = chains.get(chainId);
  const contract = { chainId: id, address };
  const { enabled, dailyGas, dailyCost, walletRelays } = (await findSponsorship(db, contract)) ?? {
    ...config.sponsorLimits,
    enabled: false,
    dailyCost: null,
  };
  const spending = [...(await spendingByBudget(db, contract, today()))];
  function spentFrom(prefix: string): Pick<Sponsorship, "gasToday" | "costToday"> {
    const { gas, cost } = sumSpending(
      spending.flatMap(([budget, spent]) => (budget.startsWith(prefix) ? spent : [])),
    );
    return { gasToday: gas, costToday: formatAmount(cost, coin) };
  }
  return {
    enabled,
    dailyGas,
    dailyCost: dailyCost === null ? null : formatAmount(dailyCost, coin),
    walletRelays,
    ...spentFrom(""),
    budgets: { open: spentFrom("open"), payments: spentFrom("payments"), claims: spentFrom("claims") },
  };
}

export async function setSponsorship(
  platform: Platform,
  address: Address,
  { chainId, dailyCost: typed, ...limits }: SponsorshipTerms,
): Promise<Sponsorship> {
  const coin = platform.chains.get(chainId).nativeCurrency;
  const terms = { ...limits, dailyCost: typeof typed === "string" ? parseAmount(typed, coin) : typed };
  const { token, saveToken } = await resolveToken(platform, { chainId, address });
  // A contract that takes any call would pass every simulation, and move nothing.
  const takesAnyCall = await ifSupported(
    platform.chains.get(token.chainId).client.call({ to: address, data: "0xfffffffe" }),
  );
  if (terms.enabled && takesAnyCall) {
    throw new AppError(
      "unsupported_contract",
      `${token.symbol} accepts calls that it does not know, so relays to it cannot be checked. Wrap it first.`,
    );
  }
  await platform.commit(async (tx) => {
    // A token that is only paid in has limits, and changing them should not start to count its holders.
    if (terms.enabled || !(await findSponsorship(tx, token))) await saveToken(tx);
    await ensureLimits(platform, tx, token);
    await tx.update(sponsorships).set(terms).where(isSponsorshipOf(token));
  });
  return getSponsorship(platform, token);
}

/** Gives a token the default limits if it has none, without sponsoring it for everyone. */
export async function ensureLimits(
  { config }: Platform,
  tx: Database,
  { chainId, address }: ContractKey,
): Promise<void> {
  await tx
    .insert(sponsorships)
    .values({ chainId, contract: address, enabled: false, ...config.sponsorLimits })
    .onConflictDoNothing();
}
