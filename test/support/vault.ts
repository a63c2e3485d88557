import { expect } from "vitest";
import { createSignedAccessToken } from "../../lib/sdk/index.ts";
import { adminClient, httpClient } from "./http.ts";
import { runShop } from "./paying.ts";

export const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds;
export const statusOf = async (reply) => (await reply).status;

/** Runs a sandbox for one test file, with ways to make its keys and access tokens. */
export function runVault() {
  const shop = runShop();
  const admin = (route: string, body?: unknown) => adminClient(shop.sandbox)(route, body);
  const clientFor = (bearer: string) => httpClient(shop.sandbox.url, { authorization: `Bearer ${bearer}` });
  const newKey = async (metadata?: object) =>
    (await admin("POST /api/v1/keys", metadata && { metadata })).body.address;

  async function newAccessToken(policies: object[], rest = {}) {
    const { status, body } = await admin("POST /api/v1/access-tokens", { policies, ...rest });
    expect(status).toBe(201);
    const derive = (additionalPolicies?, expiryTimestamp = inSeconds(300)) =>
      createSignedAccessToken({ baseAccessToken: body.accessToken, additionalPolicies, expiryTimestamp });
    return { ...body, call: clientFor(body.accessToken), derive };
  }

  return { shop, admin, clientFor, newKey, newAccessToken };
}
