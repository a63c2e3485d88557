import { eq } from "drizzle-orm";
import { type Address, zeroAddress } from "viem";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount, parseAmount, sum, totalPriceUp } from "../../protocol/amount.ts";
import type { Eligibility } from "../../protocol/api/campaigns.ts";
import type { SignedVoucher } from "../../protocol/api/vouchers.ts";
import { AppError } from "../../protocol/errors.ts";
import { CLOCK_TOLERANCE, nowSeconds } from "../../protocol/time.ts";
import { openSigner } from "../vouchers/open-signer.ts";
import { type NewVoucher, vouchers } from "../vouchers/schema.ts";
import { toSignedVoucher } from "../vouchers/to-signed-voucher.ts";
import { assertCanPay, readBuyerFunds } from "./buyer-funds.ts";
import { type LoadedCampaign, loadCampaign } from "./load-campaign.ts";
import { assertOpen, planClaim, vouchersOf } from "./plan-claim.ts";
import { ruleFor } from "./rules/index.ts";
import type { AllowanceReader, Claimant } from "./rules/rule.ts";
import { campaigns } from "./schema.ts";

/** Gives the signed-in wallet its voucher. Asking again gives the same voucher until the chain has spent it. */
export async function claim(
  platform: Platform,
  id: string,
  wallet: Address,
  quantity?: string,
): Promise<SignedVoucher> {
  const found = await loadFresh(platform, id);
  assertOpen(found);
  const wanted = quantity === undefined ? undefined : parseAmount(quantity, found.token);
  const request = { wallet, wanted, readAllowance: await requireEligible(platform, found, { wallet }) };
  // This preview runs before the signer is checked, so that a wallet that has claimed its whole allowance is told so
  // even when the signer's mint budget is used up.
  const preview = await planClaim(platform.db, found, request);
  const priceOf = (amount: bigint): bigint => totalPriceUp(amount, found.pricePerToken, found.token.decimals);
  const mustShowFunds = found.pricePerToken > 0n && ruleFor(found.rule.kind).admitsStrangers;
  const funds = mustShowFunds
    ? await readBuyerFunds(platform, found, wallet, priceOf(preview.quantity))
    : undefined;
  const signer = await openSigner(platform, found.token, [found.tokenId]);

  return platform.commit(async (tx) => {
    // The lock runs a campaign's claims one at a time, so each claim sees what the previous claim stored.
    await tx.select({ id: campaigns.id }).from(campaigns).where(eq(campaigns.id, id)).for("update");
    const campaign = await loadCampaign(tx, id);
    const plan = await planClaim(tx, campaign, request);
    if (plan.action === "return") return toSignedVoucher(plan.open);

    const draft = {
      id: plan.open?.id,
      uid: plan.open?.uid,
      recipient: wallet,
      saleRecipient: zeroAddress,
      tokenId: campaign.tokenId,
      quantity: plan.quantity,
      price: priceOf(plan.quantity),
      currency: campaign.currency,
      currencySymbol: campaign.currencySymbol,
      currencyDecimals: campaign.currencyDecimals,
      validFrom: nowSeconds() - CLOCK_TOLERANCE,
      validUntil: plan.validUntil,
    };
    if (funds !== undefined) assertCanPay(campaign, funds, draft.price);
    signer.assertMintable([draft], campaign.now);
    await plan.consumeAllowance();
    const [voucher] = (await signer.sign([draft])) as [NewVoucher];
    await tx
      .insert(vouchers)
      .values({ ...voucher, campaignId: id })
      .onConflictDoUpdate({ target: vouchers.id, set: voucher });
    await tx.update(campaigns).set({ reserved: plan.reserved }).where(eq(campaigns.id, id));
    return toSignedVoucher(voucher);
  });
}

/** Reports what `claim` would do, and signs nothing. */
export async function getEligibility(platform: Platform, id: string, wallet: Address): Promise<Eligibility> {
  const campaign = await loadFresh(platform, id);
  const redeemed = (await vouchersOf(platform.db, id, wallet)).filter(
    ({ outcome }) => outcome === "redeemed",
  );
  const claimed = formatAmount(sum(redeemed.map(({ quantity }) => quantity)), campaign.token);
  try {
    assertOpen(campaign);
    const plan = await planClaim(platform.db, campaign, {
      wallet,
      readAllowance: await requireEligible(platform, campaign, { wallet }),
    });
    const voucher = plan.open ? toSignedVoucher(plan.open) : null;
    return { claimed, claimable: formatAmount(plan.quantity, campaign.token), voucher, refusal: null };
  } catch (error) {
    if (!(error instanceof AppError) || error.status >= 500) throw error;
    return { claimed, claimable: "0", voucher: null, refusal: { code: error.code, message: error.message } };
  }
}

function requireEligible(
  platform: Platform,
  campaign: LoadedCampaign,
  claimant: Claimant,
): Promise<AllowanceReader> {
  return ruleFor(campaign.rule.kind).requireEligible(platform, campaign.rule, campaign, claimant);
}

/** Lets the indexer catch up first, so that a voucher that was just redeemed counts as redeemed. */
async function loadFresh({ db, indexer }: Platform, id: string): Promise<LoadedCampaign> {
  await indexer.refresh((await loadCampaign(db, id)).chainId);
  return loadCampaign(db, id);
}
