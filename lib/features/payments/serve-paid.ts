import type { Platform } from "../../platform/platform.ts";
import { serveDownload } from "../../platform/storage/serve-file.ts";
import { AppError } from "../../protocol/errors.ts";
import { downloadTypeOf } from "../../protocol/files.ts";
import { paidPath, payPath } from "../../protocol/paths.ts";
import { DAY, MINUTE } from "../../protocol/time.ts";
import {
  type FacilitatorClient,
  guardPaidRequest,
  type Offer,
  paymentHeaderOf,
  termsHeaders,
} from "../../protocol/x402/guard.ts";
import { releaseLease } from "./delivery-lease.ts";
import { loadPaywall } from "./paywalls.ts";
import { redeem } from "./redeem.ts";
import type { PaywallRow } from "./schema.ts";

const TEXT = "text/plain; charset=utf-8";
const PAUSED = "This paywall is paused, and takes no new payments.";

/** Java's own client asks for HTML by default. */
const isBrowser = ({ headers }: Request): boolean =>
  Boolean(headers.get("accept")?.includes("text/html")) && !headers.get("user-agent")?.startsWith("Java/");

function offerOf({ config }: Platform, { slug, title, asset, amount, payTo, file }: PaywallRow): Offer {
  return {
    scope: paidPath(slug),
    url: config.url + paidPath(slug),
    description: title,
    mimeType: file ? downloadTypeOf(file.name) : TEXT,
    chainId: asset.chainId,
    asset: asset.address,
    transferMethod: asset.transferMethod,
    domain: asset.domain,
    amount: String(amount),
    payTo,
  };
}

/** The headers that state a paywall's terms. A paused paywall offers none. */
export async function findTermsHeaders(
  platform: Platform,
  slug: string,
): Promise<Record<string, string> | undefined> {
  const paywall = await loadPaywall(platform, slug);
  return paywall.paused ? undefined : termsHeaders(offerOf(platform, paywall));
}

export async function servePaid(platform: Platform, request: Request, slug: string): Promise<Response> {
  const paywall = await loadPaywall(platform, slug);
  const { text, file, paused } = paywall;
  const offer = offerOf(platform, paywall);
  if (!paymentHeaderOf(request)) {
    if (isBrowser(request)) {
      const headers = { ...(!paused && termsHeaders(offer)), location: platform.config.url + payPath(slug) };
      return new Response(null, { status: 303, headers });
    }
    if (paused) throw new AppError("paywall_paused", PAUSED);
  }

  const terms = {
    scope: offer.scope,
    resource: offer.url,
    paywall: slug,
    secondsToDeliver: file ? 10 * MINUTE : undefined,
    repeatSeconds: DAY,
    closed: paused ? ({ reason: "invalid_payment_requirements", message: PAUSED } as const) : undefined,
  };
  const till: FacilitatorClient = {
    redeem: (paymentPayload, paymentRequirements) =>
      redeem(platform, request, { paymentPayload, paymentRequirements }, terms),
    finish: (turn, delivered) => releaseLease(platform, { turn, delivered }),
    deliveredWhenRead: file !== null,
  };
  return guardPaidRequest(request, offer, till, () =>
    file ? serveDownload(platform, file) : new Response(text, { headers: { "content-type": TEXT } }),
  );
}
