import { and, desc, eq } from "drizzle-orm";
import type { Address } from "viem";
import type { Database } from "../../platform/db/database.ts";
import { describeAmount, least, sum } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import { HOUR, MINUTE, toIso } from "../../protocol/time.ts";
import { type VoucherRow, vouchers } from "../vouchers/schema.ts";
import { reservedBudget } from "./budget.ts";
import { type LoadedCampaign, statusOf } from "./load-campaign.ts";
import type { AllowanceReader } from "./rules/rule.ts";

const VOUCHER_LIFETIME = HOUR;
/** A voucher with less time left than this is signed again before it is handed out. */
const TIME_TO_REDEEM = 10 * MINUTE;

/** Without `wanted`, the wallet asks for all that it may claim. */
type ClaimRequest = { wallet: Address; readAllowance: AllowanceReader; wanted?: bigint };

/**
 * Either return the wallet's open voucher as it is, or sign a voucher for `quantity`, which replaces the open voucher if
 * there is one. A voucher is open until the chain has redeemed or cancelled it, even after it has expired.
 */
type ClaimPlan =
  | { action: "return"; open: VoucherRow; quantity: bigint }
  | {
      action: "sign";
      open?: VoucherRow;
      quantity: bigint;
      validUntil: number;
      reserved: bigint;
      consumeAllowance(): Promise<void>;
    };

export function vouchersOf(db: Database, campaignId: string, wallet: Address): Promise<VoucherRow[]> {
  return db
    .select()
    .from(vouchers)
    .where(and(eq(vouchers.campaignId, campaignId), eq(vouchers.recipient, wallet)))
    .orderBy(desc(vouchers.position));
}

export function assertOpen(campaign: LoadedCampaign): void {
  const status = statusOf(campaign);
  if (status === "open") return;
  const reasons = {
    scheduled: `This campaign opens at ${toIso(campaign.startsAt)}.`,
    paused: campaign.tokenStopped
      ? `This campaign is paused, because the server has stopped following ${campaign.token.symbol}.`
      : "This campaign is paused. Try again later.",
    ended: `This campaign ended at ${toIso(campaign.endsAt ?? 0)}.`,
  };
  throw new AppError("campaign_closed", reasons[status]);
}

/**
 * Invariant: the quantities of a wallet's vouchers, whatever became of them, add up to no more than its
 * allowance. An expired voucher is renewed with the same uid and quantity, and the contract spends a uid once,
 * so the quota holds whatever the clocks, the indexer or a reorg do.
 */
export async function planClaim(
  db: Database,
  campaign: LoadedCampaign,
  { wallet, readAllowance, wanted }: ClaimRequest,
): Promise<ClaimPlan> {
  assertOpen(campaign);
  const { token, now } = campaign;
  const issued = await vouchersOf(db, campaign.id, wallet);
  const open = issued.find(({ outcome }) => outcome === null);
  const validUntil = Math.min(now + VOUCHER_LIFETIME, campaign.endsAt ?? Number.POSITIVE_INFINITY);
  if (open && open.validUntil >= Math.min(validUntil, now + TIME_TO_REDEEM)) {
    return { action: "return", open, quantity: open.quantity };
  }

  const allowance = await readAllowance(db, campaign);
  const alreadyIssued = sum(issued.filter((voucher) => voucher !== open).map(({ quantity }) => quantity));
  const left = open?.quantity ?? allowance.total - alreadyIssued;
  if (left <= 0n) {
    const cancelled = issued.some(({ outcome }) => outcome === "cancelled");
    const reason = cancelled
      ? "The token's owner cancelled this wallet's voucher."
      : `This wallet has claimed its ${describeAmount(allowance.total, token)}.`;
    throw new AppError("quota_reached", reason);
  }
  const exactQuantity = open?.quantity ?? wanted;
  if (exactQuantity !== undefined && exactQuantity > left) {
    throw new AppError(
      "quota_reached",
      `This wallet may claim ${describeAmount(left, token)}. Ask for no more than that.`,
    );
  }

  const reserved = await reservedBudget(db, campaign, exactQuantity ?? left, open?.id);
  const available = campaign.budget - reserved;
  if (available <= 0n || available < (exactQuantity ?? 0n)) {
    const remains = available > 0n ? `Only ${describeAmount(available, token)} is` : "Nothing is";
    throw new AppError(
      "budget_exhausted",
      `${remains} left of this campaign's budget. Vouchers that expire unused return to it.`,
    );
  }
  const quantity = exactQuantity ?? least(left, available);
  return {
    action: "sign",
    open,
    quantity,
    validUntil,
    reserved: reserved + quantity,
    consumeAllowance: () => allowance.consume(alreadyIssued + quantity),
  };
}
