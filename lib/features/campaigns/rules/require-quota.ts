import { parseAmount } from "../../../protocol/amount.ts";
import type { Token } from "../../../protocol/api/tokens.ts";
import { AppError } from "../../../protocol/errors.ts";
import type { CampaignAmounts, RequestedAmounts } from "./rule.ts";

/** The amounts of a campaign whose rule names no wallets, and so cannot work out a quota or a budget by itself. */
export function requireQuotaAndBudget({ quota, budget }: RequestedAmounts, token: Token): CampaignAmounts {
  if (!quota || !budget) {
    throw new AppError(
      "invalid_request",
      "Give a quota per wallet and a total budget. Only a list can do without.",
    );
  }
  return { quota: parseAmount(quota, token), budget: parseAmount(budget, token), listedWallets: [] };
}
