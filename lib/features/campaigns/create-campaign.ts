import { randomBytes } from "node:crypto";
import { readCurrency } from "../../platform/chain/read-unit.ts";
import type { Database } from "../../platform/db/database.ts";
import { readClock } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { parseAmount, requireUint256, totalPriceUp } from "../../protocol/amount.ts";
import type { Campaign, CampaignRequest } from "../../protocol/api/campaigns.ts";
import { toSeconds } from "../../protocol/time.ts";
import { readTokenId } from "../drops/token-id.ts";
import { ensureLimits } from "../sponsorships/sponsorship.ts";
import { resolveToken } from "../tokens/import-token.ts";
import { assertValidWindow } from "../vouchers/draft-voucher.ts";
import { openSigner } from "../vouchers/open-signer.ts";
import { getCampaign } from "./load-campaign.ts";
import { ruleFor } from "./rules/index.ts";
import { campaigns } from "./schema.ts";
import { withStoredList } from "./store-list.ts";
import { assertSponsorable } from "./update-campaign.ts";

export async function createCampaign(
  platform: Platform,
  request: CampaignRequest,
  id = newId(request.name),
): Promise<Campaign> {
  const { token, saveToken } = await resolveToken(platform, {
    chainId: request.chainId,
    address: request.contract,
  });
  const tokenId = readTokenId(token, request.tokenId);
  const currency = await readCurrency(platform.chains.get(token.chainId), request.currencyAddress);
  const pricePerToken = parseAmount(request.price ?? "0", currency);
  if (request.sponsored) assertSponsorable(pricePerToken);

  const now = await readClock(platform.db, token.chainId);
  const startsAt = request.startsAt ? Math.max(now, toSeconds(request.startsAt)) : now;
  const endsAt = request.endsAt ? toSeconds(request.endsAt) : null;
  if (endsAt !== null) assertValidWindow(startsAt, endsAt, now);

  const rule = ruleFor(request.rule.kind);
  const { quota, budget, listedWallets } = await rule.readAmounts(request.rule, request, token);
  requireUint256(budget, "The list's total");
  requireUint256(totalPriceUp(budget, pricePerToken, token.decimals), "The price of the whole budget");
  const signer = await openSigner(platform, token, [tokenId]);
  signer.assertMintable([{ quantity: budget, tokenId }], startsAt);

  const prepared = await rule.prepare(platform, request.rule, { id, token, opensNow: startsAt === now });

  const store = async (tx: Database): Promise<Campaign> => {
    await saveToken(tx);
    await prepared.store(tx);
    if (request.sponsored) await ensureLimits(platform, tx, token);
    await tx.insert(campaigns).values({
      id,
      name: request.name,
      description: request.description ?? "",
      chainId: token.chainId,
      contract: token.address,
      tokenId,
      rule: prepared.rule,
      snapshotBlock: prepared.snapshotBlock,
      quota,
      budget,
      reserved: 0n,
      pricePerToken,
      currency: currency.address,
      currencySymbol: currency.symbol,
      currencyDecimals: currency.decimals,
      startsAt,
      endsAt,
      sponsored: request.sponsored,
    });
    return getCampaign({ ...platform, db: tx }, id);
  };
  return withStoredList(platform.db, id, listedWallets, () => platform.commit(store));
}

/** The id is readable in a link, and its random end keeps it from being guessed before the operator shares it. */
function newId(name: string): string {
  const words =
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return [...words.slice(0, 4).map((word) => word.slice(0, 16)), randomBytes(5).toString("hex")].join("-");
}
