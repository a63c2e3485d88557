import { eq, sql } from "drizzle-orm";
import type { Address } from "viem";
import { blockAt } from "../../../platform/chain/find-block.ts";
import type { Platform } from "../../../platform/platform.ts";
import { shortAddress } from "../../../protocol/address.ts";
import { describeAmount, parseAmount } from "../../../protocol/amount.ts";
import type { Gate } from "../../../protocol/campaigns/rules.ts";
import { AppError } from "../../../protocol/errors.ts";
import { type CampaignRow, campaigns } from "../schema.ts";
import { readBalance } from "./gate-balance.ts";
import { readPastBalance } from "./past-balance.ts";

/** Throws unless the wallet holds enough of the gate's token: now for a live gate, and otherwise at the snapshot. */
export async function assertHolder(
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

/** A scheduled campaign's snapshot block is found at its first claim. The first block to be stored is kept. */
async function takeSnapshot({ db, chains }: Platform, campaign: CampaignRow, gate: Gate): Promise<number> {
  const found = await blockAt(chains.get(gate.chainId), campaign.startsAt);
  const [stored] = await db
    .update(campaigns)
    .set({ snapshotBlock: sql`coalesce(${campaigns.snapshotBlock}, ${found})` })
    .where(eq(campaigns.id, campaign.id))
    .returning();
  return stored?.snapshotBlock ?? found;
}
