import { randomBytes } from "node:crypto";
import { confirmedBlock } from "../../platform/chain/confirmations.ts";
import { readCurrency } from "../../platform/chain/read-unit.ts";
import type { Database } from "../../platform/db/database.ts";
import { readClock } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { fitUint256, parseAmount, sum, totalPriceUp } from "../../protocol/amount.ts";
import type { Campaign, CampaignRequest, CampaignRule } from "../../protocol/api/campaigns.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError, refuse } from "../../protocol/errors.ts";
import { toSeconds } from "../../protocol/time.ts";
import { readTokenId } from "../drops/token-id.ts";
import { ensureLimits } from "../sponsorships/sponsorship.ts";
import { adoptToken } from "../tokens/import-token.ts";
import { checkWindow } from "../vouchers/draft-voucher.ts";
import { openSigner } from "../vouchers/open-signer.ts";
import { describeGate } from "./describe-gate.ts";
import { listAllowances } from "./list-allowances.ts";
import { getCampaign } from "./load-campaign.ts";
import { gateFollower } from "./passes.ts";
import { campaigns } from "./schema.ts";
import { withStoredList } from "./store-list.ts";
import { checkSponsorable } from "./update-campaign.ts";

export async function createCampaign(
  platform: Platform,
  request: CampaignRequest,
  id = newId(request.name),
): Promise<Campaign> {
  const { token, adopt } = await adoptToken(platform, {
    chainId: request.chainId,
    address: request.contract,
  });
  const tokenId = readTokenId(token, request.tokenId);
  const currency = await readCurrency(platform.chains.get(token.chainId), request.currencyAddress);
  const pricePerToken = parseAmount(request.price ?? "0", currency);
  if (request.sponsored) checkSponsorable(pricePerToken);

  const now = await readClock(platform.db, token.chainId);
  const startsAt = request.startsAt ? Math.max(now, toSeconds(request.startsAt)) : now;
  const endsAt = request.endsAt ? toSeconds(request.endsAt) : null;
  if (endsAt !== null) checkWindow(startsAt, endsAt, now);

  if (request.rule.kind !== "list" && !(request.quota && request.budget)) {
    throw new AppError(
      "invalid_request",
      "Give a quota per wallet and a total budget. Only a list can do without.",
    );
  }
  const quota = request.quota ? parseAmount(request.quota, token) : null;
  const list =
    request.rule.kind === "list" ? await listAllowances(request.rule.recipients, token, quota) : [];
  const budget = request.budget
    ? parseAmount(request.budget, token)
    : sum(list.map(({ allowance }) => allowance));
  if (budget === 0n)
    throw new AppError("invalid_list", "The list's amounts add up to zero, so nobody could claim.");
  fitUint256(budget, "The list's total");
  fitUint256(totalPriceUp(budget, pricePerToken, token.decimals), "The price of the whole budget");
  (await openSigner(platform, token, [tokenId])).check([{ quantity: budget, tokenId }], startsAt);

  const rule = await describeRule(platform, request, token);
  if (
    rule.kind === "holders" &&
    rule.chainId === token.chainId &&
    rule.token.address === token.address &&
    rule.perToken
  ) {
    refuse("Each NFT that was claimed would earn another. For the drop's own holders, leave perToken out.");
  }
  const followGate = await gateFollower(
    platform,
    rule,
    request.rule.kind === "holders" ? request.rule.fromBlock : undefined,
  );
  const snapshotNow = rule.kind === "holders" && !rule.live && startsAt === now;
  const snapshotBlock = snapshotNow ? await confirmedBlock(platform.chains.get(rule.chainId)) : null;

  const store = async (tx: Database): Promise<Campaign> => {
    await adopt(tx);
    await followGate(tx);
    if (request.sponsored) await ensureLimits(platform, tx, token);
    await tx.insert(campaigns).values({
      id,
      name: request.name,
      description: request.description ?? "",
      chainId: token.chainId,
      contract: token.address,
      tokenId,
      rule,
      snapshotBlock,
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
  return withStoredList(platform.db, id, list, () => platform.commit(store));
}

async function describeRule(
  { chains }: Platform,
  { rule }: CampaignRequest,
  { chainId, address, standard }: Token,
): Promise<CampaignRule> {
  if (rule.kind === "holders")
    return describeGate(
      chains.get(rule.chainId ?? chainId),
      rule,
      standard !== "erc20" && rule.token !== address,
    );
  return rule.kind === "list" ? { kind: "list", size: rule.recipients.length } : rule;
}

/** Readable in a link, and not guessable before the operator shares it. */
function newId(name: string): string {
  const words =
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return [...words.slice(0, 4).map((word) => word.slice(0, 16)), randomBytes(5).toString("hex")].join("-");
}
