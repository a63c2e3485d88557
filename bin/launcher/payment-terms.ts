import type { RequestListener } from "node:http";
import { findTermsHeaders } from "../../lib/features/payments/serve-paid.ts";
import type { Platform } from "../../lib/platform/platform.ts";

/** Matches /pay/demo, with or without a query. */
const PAY_PAGE = /^\/pay\/([\w-]+)(?:\?|$)/;

/**
 * Puts a paywall's x402 terms on its page, which is where a program that asked for HTML ends up after the redirect.
 * A Next page cannot set headers itself. If the terms cannot be read, the page reports why.
 */
export function addPaymentTerms(platform: Platform, app: RequestListener): RequestListener {
  return async (request, response) => {
    const slug = PAY_PAGE.exec(request.url ?? "")?.[1];
    const headers = slug && (await findTermsHeaders(platform, slug).catch(() => undefined));
    if (headers) response.setHeaders(new Headers(headers));
    app(request, response);
  };
}
