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

/**
 * Sends a browser on to the page that pays. A program that asks for HTML would follow a redirect and never see the
 * terms, so anything but a navigation gets a 402, whose body leads to the page.
 */
function toPayPage({ headers }: Request, page: string, offer: Offer): Response {
  const terms = termsHeaders(offer);
  if (headers.get("sec-fetch-mode") === "navigate")
    return new Response(null, { status: 303, headers: { ...terms, location: page } });
  const html = `<!doctype html><html lang="en"><title>Payment required</title><meta http-equiv="refresh" content="0;url=${page}"><a href="${page}">Continue to payment</a></html>`;
  return new Response(html, {
    status: 402,
    headers: { ...terms, "content-type": "text/html; charset=utf-8" },
  });
}

export async function servePaid(platform: Platform, request: Request, slug: string): Promise<Response> {
  const paywall = await loadPaywall(platform, slug);
  const { text, file, paused } = paywall;
  const offer = offerOf(platform, paywall);
  if (!paymentHeaderOf(request)) {
    const page = platform.config.url + payPath(slug);
    if (isBrowser(request)) return paused ? Response.redirect(page, 303) : toPayPage(request, page, offer);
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
