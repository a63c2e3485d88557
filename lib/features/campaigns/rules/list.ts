import { and, eq } from "drizzle-orm";
import type { Address } from "viem";
import { shortAddress } from "../../../protocol/address.ts";
import { least, parseAmount, sum, type Unit } from "../../../protocol/amount.ts";
import type { ListRow } from "../../../protocol/campaigns/rules.ts";
import { AppError } from "../../../protocol/errors.ts";
import { inSlices } from "../../../protocol/in-slices.ts";
import { campaignRecipients } from "../schema.ts";
import type { ListedWallet } from "../store-list.ts";
import { fixedAllowance, type Rule } from "./rule.ts";

/** Each wallet on the operator's list may claim its own amount. */
export const listRule: Rule<"list"> = {
  offeredOnMintPage: false,
  admitsStrangers: false,

  async readAmounts({ recipients }, requested, token) {
    const quota = requested.quota ? parseAmount(requested.quota, token) : null;
    const listedWallets = await toListedWallets(recipients, token, quota);
    const budget = requested.budget
      ? parseAmount(requested.budget, token)
      : sum(listedWallets.map(({ allowance }) => allowance));
    if (budget === 0n)
      throw new AppError("invalid_list", "The list's amounts add up to zero, so nobody could claim.");
    return { quota, budget, listedWallets };
  },

  async prepare(_platform, { recipients }) {
    return { rule: { kind: "list", size: recipients.length }, snapshotBlock: null, store: async () => {} };
  },

  async requireEligible({ db }, _rule, campaign, { wallet }) {
    const [listed] = await db
      .select()
      .from(campaignRecipients)
      .where(and(eq(campaignRecipients.campaignId, campaign.id), eq(campaignRecipients.address, wallet)));
    if (listed?.allowance) return fixedAllowance(listed.allowance);
    const reason = listed
      ? "is on this campaign's list with an amount of zero"
      : "is not on this campaign's list";
    throw new AppError("not_eligible", `${shortAddress(wallet)} ${reason}. Try another wallet.`);
  },
};

/** A wallet's allowance is its row's amount, capped at the quota. A row with no amount gets the quota. */
async function toListedWallets(rows: ListRow[], token: Unit, quota: bigint | null): Promise<ListedWallet[]> {
  const seen = new Set<Address>();
  const wallets: ListedWallet[] = [];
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
      wallets.push({ address, allowance: least(listed, quota ?? listed) });
    }
  }
  return wallets;
}
