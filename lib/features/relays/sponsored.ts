import { and, eq } from "drizzle-orm";
import { anyOf } from "../../platform/db/bulk.ts";
import type { Platform } from "../../platform/platform.ts";
import { kindOf, type RelayRequest } from "../../protocol/relays/relay-kinds.ts";
import { campaigns } from "../campaigns/schema.ts";
import { type Budget, type ContractKey, campaignBudget } from "../sponsorships/budgets.ts";
import { findSponsorship } from "../sponsorships/sponsorship.ts";
import { vouchers } from "../vouchers/schema.ts";

/**
 * The requests that the operator pays for, each with its budget. On a sponsored token that is all of them, and on any
 * other the claims of its sponsored campaigns.
 */
export async function findBudgets(
  { db }: Platform,
  contract: ContractKey,
  requests: RelayRequest[],
): Promise<Map<RelayRequest, Budget>> {
  const budgets = new Map<RelayRequest, Budget>();
  const sponsorship = await findSponsorship(db, contract);
  if (!sponsorship) return budgets;

  const uids = requests.flatMap(({ kind, message }) => (kind === "mintWithSignature" ? message.uid : []));
  const rows = await db
    .select({ uid: vouchers.uid, to: vouchers.recipient, id: campaigns.id, sponsored: campaigns.sponsored })
    .from(vouchers)
    .innerJoin(campaigns, eq(campaigns.id, vouchers.campaignId))
    .where(
      and(
        anyOf(vouchers.uid, uids),
        eq(vouchers.chainId, contract.chainId),
        eq(vouchers.contract, contract.address),
      ),
    );
  const campaignsByVoucher = new Map(rows.map(({ uid, to, ...campaign }) => [uid + to, campaign]));

  for (const request of requests) {
    const { kind, message } = request;
    const campaign =
      kind === "mintWithSignature" ? campaignsByVoucher.get(message.uid + message.to) : undefined;
    if (sponsorship.enabled || campaign?.sponsored)
      budgets.set(request, campaign ? campaignBudget(campaign.id) : kindOf(request).budget);
  }
  return budgets;
}
