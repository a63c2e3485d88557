import type { Address } from "viem";
import type { Database } from "../../../platform/db/database.ts";
import type { Platform } from "../../../platform/platform.ts";
import type { CampaignRequest } from "../../../protocol/api/campaigns.ts";
import type { Token } from "../../../protocol/api/tokens.ts";
import type { RuleKind, RuleRequest, StoredRule } from "../../../protocol/campaigns/rules.ts";
import type { LoadedCampaign } from "../load-campaign.ts";
import type { ListedWallet } from "../store-list.ts";

/**
 * A rule decides who may claim from a campaign, and how much. No member is optional, so a wallet gets only what its
 * campaign's rule grants. The budget, the opening times, the price and the vouchers work alike for every rule.
 */
export type Rule<Kind extends RuleKind> = {
  /** Whether a drop's public mint page offers such campaigns. If not, only those who have the link find them. */
  offeredOnMintPage: boolean;

  /** Whether one person can bring in more wallets. If so, a wallet gets a priced voucher only if it can pay for it. */
  admitsStrangers: boolean;

  /** The first step of creating a campaign: works out its amounts from the request. */
  readAmounts(rule: RuleRequest<Kind>, requested: RequestedAmounts, token: Token): Promise<CampaignAmounts>;

  /** The second step: checks the rule, and returns what to store. It may wait on a chain, and writes nothing. */
  prepare(platform: Platform, rule: RuleRequest<Kind>, campaign: NewCampaign): Promise<PreparedRule<Kind>>;

  /**
   * The first step of a claim: throws `not_eligible`, with the reason, if the rule leaves the claimant out. It runs
   * outside any transaction, so it may wait on a chain. It must use nothing up, because the claim page calls it too.
   */
  requireEligible(
    platform: Platform,
    rule: StoredRule<Kind>,
    campaign: LoadedCampaign,
    claimant: Claimant,
  ): Promise<AllowanceReader>;
};

export type RequestedAmounts = Pick<CampaignRequest, "quota" | "budget">;

/** In the token's base units. `listedWallets` are stored in `campaignRecipients`. */
export type CampaignAmounts = { quota: bigint | null; budget: bigint; listedWallets: ListedWallet[] };

/** `opensNow` is false for a campaign that is scheduled for later. */
export type NewCampaign = { id: string; token: Token; opensNow: boolean };

export type PreparedRule<Kind extends RuleKind> = {
  /** Stored with the campaign and shown to everyone, so it must hold no secret. */
  rule: StoredRule<Kind>;
  snapshotBlock: number | null;
  /** Writes whatever else the rule needs, in the transaction that stores the campaign. */
  store(tx: Database): Promise<void>;
};

/** Who is claiming, and anything that they present with the claim. */
export type Claimant = { wallet: Address };

/**
 * The second step of a claim. It runs once as a preview, and again under the campaign's lock, where its answer
 * decides. Read here whatever another request or the clock (`campaign.now`) can change. Use only the `db` that is
 * passed in, and never wait on a chain.
 */
export type AllowanceReader = (db: Database, campaign: LoadedCampaign) => Promise<Allowance>;

export type Allowance = {
  /** The most that all of the wallet's vouchers may add up to, including those that it already has. */
  total: bigint;
  /**
   * Uses up whatever earns the allowance, now that the wallet's vouchers add up to `issued`. It runs under the lock,
   * in the transaction that stores the voucher, and runs again when that voucher is renewed.
   */
  consume(issued: bigint): Promise<void>;
};

/** An allowance that never changes and uses nothing up. */
export function fixedAllowance(total: bigint): AllowanceReader {
  return async () => ({ total, consume: async () => {} });
}
