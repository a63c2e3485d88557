import { and, eq } from "drizzle-orm";
import { anyOf } from "../../platform/db/bulk.ts";
import type { Platform } from "../../platform/platform.ts";
import type { RelayRequest } from "../../protocol/api/relays.ts";
import { campaigns } from "../campaigns/schema.ts";
import { type ContractKey, findSponsorship } from "../sponsorships/sponsorship.ts";
import { vouchers } from "../vouchers/schema.ts";

/** Tells which of these requests the operator pays for: all on a sponsored token, else a sponsored campaign's claims. */
export async function sponsoredAmong(
  { db }: Platform,
  contract: ContractKey,
  requests: RelayRequest[],
): Promise<(request: RelayRequest) => boolean> {
  const sponsorship = await findSponsorship(db, contract);
  if (!sponsorship || sponsorship.enabled) return () => Boolean(sponsorship);

  const uids = requests.flatMap(({ kind, message }) => (kind === "mintWithSignature" ? message.uid : []));
  const claims = await db
    .select({ uid: vouchers.uid, recipient: vouchers.recipient })
    .from(vouchers)
    .innerJoin(campaigns, and(eq(campaigns.id, vouchers.campaignId), eq(campaigns.sponsored, true)))
    .where(
      and(
        anyOf(vouchers.uid, uids),
        eq(vouchers.chainId, contract.chainId),
        eq(vouchers.contract, contract.address),
      ),
    );
  const recipients = new Map(claims.map(({ uid, recipient }) => [uid, recipient]));
  return ({ kind, message }) => kind === "mintWithSignature" && recipients.get(message.uid) === message.to;
}
