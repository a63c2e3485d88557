import { and, eq, sql } from "drizzle-orm";
import type { Address } from "viem";
import { blockAt } from "../../platform/chain/find-block.ts";
import type { Platform } from "../../platform/platform.ts";
import { shortAddress } from "../../protocol/address.ts";
import { describeAmount, parseAmount } from "../../protocol/amount.ts";
import type { Gate } from "../../protocol/api/campaigns.ts";
import { AppError } from "../../protocol/errors.ts";
import { readBalance } from "./gate-balance.ts";
import { heldPasses } from "./passes.ts";
import { readPastBalance } from "./past-balance.ts";
import { type CampaignRow, campaignRecipients, campaigns } from "./schema.ts";

/** A fixed amount for good or, where each token of the gate counts, the unused ones that the wallet holds. */
export type Entitlement = bigint | { passes: bigint[] };

/** What a campaign's rule gives a wallet. Throws the reason if the rule leaves it out. */
export async function entitlementOf(
  platform: Platform,
  campaign: CampaignRow,
  wallet: Address,
): Promise<Entitlement> {
  const { rule } = campaign;
  if (rule.kind === "list") return listedAllowance(platform, campaign, wallet);
  if (rule.kind === "holders") {
    await checkHolder(platform, campaign, rule, wallet);
    if (rule.perToken) return { passes: await heldPasses(platform, campaign, rule, wallet) };
  }
  return campaign.quota ?? 0n;
}

async function listedAllowance({ db }: Platform, { id }: CampaignRow, wallet: Address): Promise<bigint> {
  const [listed] = await db
    .select()
    .from(campaignRecipients)
    .where(and(eq(campaignRecipients.campaignId, id), eq(campaignRecipients.address, wallet)));
  if (listed?.allowance) return listed.allowance;
  const reason = listed
    ? "is on this campaign's list with an amount of zero"
    : "is not on this campaign's list";
  throw new AppError("not_eligible", `${shortAddress(wallet)} ${reason}. Try another wallet.`);
}

async function checkHolder(
  platform: Platform,
  campaign: CampaignRow,
  gate: Gate,
  wallet: Address,
): Promise<void> {
  const chain = platform.chains.get(gate.chainId);
  const block = gate.live
    ? undefined
    : (campaign.snapshotBlock ?? (await takeSnapshot(platform, campaign, gate)));
  const balance = await (block === undefined
    ? readBalance(chain, gate, wallet)
    : readPastBalance(chain, gate, wallet, block));
  const minimum = gate.minimum === null ? 1n : parseAmount(gate.minimum, gate.token);
  if (balance >= minimum) return;

  const token = {
    ...gate.token,
    symbol: gate.token.symbol + (gate.tokenId === null ? "" : ` #${gate.tokenId}`),
  };
  const amount = balance > 0n ? describeAmount(balance, token) : `no ${token.symbol}`;
  const held =
    block === undefined ? `holds ${amount}` : `held ${amount} when the campaign began (block ${block})`;
  const needed = gate.minimum === null ? "" : `, and needs ${describeAmount(minimum, token)}`;
  throw new AppError("not_eligible", `On ${chain.name}, ${shortAddress(wallet)} ${held}${needed}.`);
}

/** A scheduled campaign's block is found at its first claim. The first answer stands for everyone. */
async function takeSnapshot({ db, chains }: Platform, campaign: CampaignRow, gate: Gate): Promise<number> {
  const found = await blockAt(chains.get(gate.chainId), campaign.startsAt);
  const [stored] = await db
    .update(campaigns)
    .set({ snapshotBlock: sql`coalesce(${campaigns.snapshotBlock}, ${found})` })
    .where(eq(campaigns.id, campaign.id))
    .returning();
  return stored?.snapshotBlock ?? found;
}
