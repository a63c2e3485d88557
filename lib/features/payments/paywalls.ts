import { desc, eq } from "drizzle-orm";
import { anyOf } from "../../platform/db/bulk.ts";
import { coalesce } from "../../platform/jobs/coalesce.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount, parseAmount } from "../../protocol/amount.ts";
import type { Page, Paging } from "../../protocol/api/core/fields.ts";
import type { Paywall, PaywallRequest } from "../../protocol/api/payments.ts";
import { AppError, throwInvalidRequest } from "../../protocol/errors.ts";
import { paidPath } from "../../protocol/paths.ts";
import { acceptAsset, readAsset } from "./assets.ts";
import { type PaywallRow, paywalls } from "./schema.ts";

function toPaywall(
  { config }: Platform,
  { slug, title, description, asset, amount, payTo, file, paused }: PaywallRow,
): Paywall {
  const { chainId, address, symbol, decimals, transferMethod = "eip3009" } = asset;
  return {
    slug,
    url: config.url + paidPath(slug),
    title,
    description,
    chainId,
    asset: { address, symbol, decimals },
    transferMethod,
    price: formatAmount(amount, asset),
    payTo,
    fileName: file?.name ?? null,
    paused,
  };
}

export async function createPaywall(
  platform: Platform,
  { chainId, price, description = "", ...request }: PaywallRequest,
): Promise<Paywall> {
  const { slug, file, payTo } = request;
  const asset = await readAsset(platform, { chainId, address: request.asset });
  const amount = parseAmount(price, asset);
  if (payTo === asset.address)
    throwInvalidRequest("That is the token's own address, where payments would be lost. Give a wallet's.");
  if (file && (await platform.blobs.missing([file.hash])).length > 0) {
    throw new AppError("invalid_file", `The file ${file.hash} has not been uploaded. Upload it first.`);
  }
  await acceptAsset(platform, asset);
  return platform.commit(async (tx) => {
    const [row] = await tx
      .insert(paywalls)
      .values({ ...request, description, asset, amount })
      .onConflictDoNothing()
      .returning();
    if (!row)
      throw new AppError(
        "already_exists",
        `There is already a paywall at ${paidPath(slug)}. Choose another name for the link.`,
      );
    return toPaywall(platform, row);
  });
}

const findPaywall = coalesce(async ({ db }, slugs: string[]) => {
  const rows = await db
    .select()
    .from(paywalls)
    .where(anyOf(paywalls.slug, [...new Set(slugs)]));
  return slugs.map((slug) => rows.find((row) => row.slug === slug));
});

export async function loadPaywall(platform: Platform, slug: string): Promise<PaywallRow> {
  const row = await findPaywall(platform, slug);
  if (!row)
    throw new AppError("not_found", "There is no paywall at this address. Check that the link is whole.");
  return row;
}

export async function getPaywall(platform: Platform, slug: string): Promise<Paywall> {
  return toPaywall(platform, await loadPaywall(platform, slug));
}

export async function pausePaywall(platform: Platform, slug: string, paused: boolean): Promise<Paywall> {
  await platform.db.update(paywalls).set({ paused }).where(eq(paywalls.slug, slug));
  return getPaywall(platform, slug);
}

export async function listPaywalls(platform: Platform, { page, pageSize }: Paging): Promise<Page<Paywall>> {
  const rows = await platform.db
    .select()
    .from(paywalls)
    .orderBy(desc(paywalls.createdAt), paywalls.slug)
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  return { items: rows.map((row) => toPaywall(platform, row)), total: await platform.db.$count(paywalls) };
}
