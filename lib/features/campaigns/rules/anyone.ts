import { requireQuotaAndBudget } from "./require-quota.ts";
import { fixedAllowance, type Rule } from "./rule.ts";

/** Every wallet that signs in may claim the quota. */
export const anyoneRule: Rule<"anyone"> = {
  offeredOnMintPage: false,
  admitsStrangers: true,

  async readAmounts(_rule, requested, token) {
    return requireQuotaAndBudget(requested, token);
  },

  async prepare(_platform, rule) {
    return { rule, snapshotBlock: null, store: async () => {} };
  },

  async requireEligible(_platform, _rule, campaign) {
    return fixedAllowance(campaign.quota ?? 0n);
  },
};
