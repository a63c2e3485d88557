import { eq } from "drizzle-orm";
import type { Address } from "viem";
import { insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import { campaignRecipients, campaigns } from "./schema.ts";

export type ListedWallet = { address: Address; allowance: bigint };

/**
 * Stores a list before its campaign and outside any transaction, because such a long transaction would hold up every
 * other request. Nothing reads the rows until `create` has stored the campaign, so the list still appears atomically.
 */
export async function withStoredList<Created>(
  db: Database,
  campaignId: string,
  list: ListedWallet[],
  create: () => Promise<Created>,
): Promise<Created> {
  try {
    await insertMany(
      db,
      campaignRecipients,
      list.map((entry) => ({ campaignId, ...entry })),
    );
    return await create();
  } catch (error) {
    // A commit can land and still report a failure, and then the campaign needs its list.
    if ((await db.$count(campaigns, eq(campaigns.id, campaignId))) === 0) {
      await db.delete(campaignRecipients).where(eq(campaignRecipients.campaignId, campaignId));
    }
    throw error;
  }
}
