import type { Address } from "viem";
import { claim, getEligibility } from "../../lib/features/campaigns/claim.ts";
import { createCampaign } from "../../lib/features/campaigns/create-campaign.ts";
import { campaignRequest } from "../../lib/protocol/api/campaigns.ts";
import type { SignedVoucher } from "../../lib/protocol/api/vouchers.ts";
import { redeem, type TestPlatform } from "./platform.ts";

/** Creates a campaign on a new token. By default anyone may claim 10, and the budget is 100. */
export async function newCampaign({ platform, owner, newToken }: TestPlatform, terms: object = {}) {
  const token = await newToken();
  const request = {
    name: "Test",
    contract: token.address,
    rule: { kind: "anyone" },
    quota: "10",
    budget: "100",
  };
  const campaign = await createCampaign(platform, await campaignRequest.parseAsync({ ...request, ...terms }));
  return {
    ...campaign,
    contract: token,
    claim: (wallet: Address, quantity?: string) => claim(platform, campaign.id, wallet, quantity),
    standing: (wallet: Address) => getEligibility(platform, campaign.id, wallet),
    redeem: (voucher: SignedVoucher) => redeem(owner, token.address, voucher),
  };
}
