import { eq } from "drizzle-orm";
import { insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import type { Allowance } from "./list-allowances.ts";
import { campaignRecipients, campaigns } from "./schema.ts";

/**
 * Stores a list ahead of its campaign, outside any transaction, because one that long would hold up every other
 * request. Nothing reads the rows until `create` has stored the campaign, so it still appears whole or not at all.
 */
export async function withStoredList<Created>(
  db: Database,
  campaignId: string,
  list: Allowance[],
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
