import { createHash } from "node:crypto";
import fc from "fast-check";
import { decodeJwt, SignJWT } from "jose";
import { recoverMessageAddress } from "viem";
import { expect, test } from "vitest";
import { accessTokenKeysOf, toJwk } from "../../lib/protocol/access/access-token-keys.ts";
import { createCountersign, createSignedAccessToken } from "../../lib/sdk/index.ts";

import { inSeconds, runVault, statusOf } from "../support/vault.ts";

const { shop, clientFor, newKey, newAccessToken } = runVault();

test("signs through the SDK, narrowed to a chain, and shows nothing of its base", async () => {
  const key = await newKey();
  const base = await newAccessToken([
    { type: "eoa:signMessage", allowlist: [key], messagePattern: "^0x.*" },
    { type: "eoa:create" },
  ]);
  const apiKey = await base.derive([{ type: "eoa:signMessage", chainId: 1 }]);
  const sign = (chainId: number) =>
    createCountersign({ url: shop.sandbox.url, apiKey })
      .vaultAccount(key, { chainId })
      .signMessage({ message: "0xab" });
  expect(await recoverMessageAddress({ message: "0xab", signature: await sign(1) })).toBe(key);
  await expect(sign(2)).rejects.toThrow("outside the chainId");
  expect(await statusOf(clientFor(apiKey)("POST /api/v1/keys", {}))).toBe(403);
  expect(Object.keys(decodeJwt(apiKey.slice("vt_sat_".length))).sort()).toEqual(["exp", "iat", "policies"]);
});

test("cannot be stretched, altered, or forged from what the database holds", async () => {
  const base = await newAccessToken([{ type: "eoa:read" }]);
  const { id, publicKey, privateKey } = accessTokenKeysOf(base.accessToken);
  const good = await base.derive([{ type: "eoa:create" }]);
  const [header, , signature] = good.split(".");
  const part = (value: object) => Buffer.from(JSON.stringify(value)).toString("base64url");
  const claims = { policies: [], exp: inSeconds(60) };
  const lasting = async (seconds: number) =>
    `vt_sat_${await new SignJWT({ ...claims, exp: inSeconds(seconds) })
      .setIssuedAt()
      .setProtectedHeader({ alg: "EdDSA", typ: "JWT", kid: id })
      .sign({ ...toJwk(publicKey), d: privateKey })}`;
  expect(await statusOf(clientFor(await lasting(3_600))("GET /api/v1/keys"))).toBe(200);
  const bad = [
    await lasting(2 * 86_400),
    await base.derive([], inSeconds(-1)),
    [header, part(claims), signature].join("."),
    `vt_sat_${part({ alg: "none", kid: id })}.${part(claims)}.`,
    `vt_sat_${await new SignJWT(claims).setProtectedHeader({ alg: "HS256", kid: id }).sign(Buffer.from(publicKey, "base64url"))}`,
    ...[id, publicKey, createHash("sha256").update(publicKey).digest("hex")].map(
      (stored) => `vt_act_${stored}`,
    ),
  ];
  for (const bearer of bad) expect(await statusOf(clientFor(bearer)("GET /api/v1/keys"))).toBe(401);
  await expect(base.derive([], Date.now())).rejects.toThrow("in seconds");
  await expect(
    createSignedAccessToken({ baseAccessToken: good, expiryTimestamp: inSeconds(60) }),
  ).rejects.toThrow("baseAccessToken");
});

test("never allows what its base denies", async () => {
  const keys = [await newKey(), await newKey()];
  const [key, chainId] = [fc.constantFrom(...keys), fc.constantFrom(1, 2)];
  const policy = fc.record(
    {
      type: fc.constant("eoa:signMessage"),
      allowlist: fc.subarray(keys),
      chainId,
      messagePattern: fc.constantFrom("^a", "b$"),
    },
    { requiredKeys: ["type"] },
  );
  const layer = (minLength: number) =>
    fc.array(fc.oneof({ arbitrary: policy, weight: 4 }, fc.constant({ type: "eoa:read" })), {
      minLength,
      maxLength: 2,
    });
  const seen = new Set<string>();
  await fc.assert(
    fc.asyncProperty(
      layer(1),
      layer(0),
      key,
      fc.record({ message: fc.constantFrom("ab", "ba"), chainId }),
      async (policies, added, address, body) => {
        const base = await newAccessToken(policies);
        const callers = [base.call, clientFor(await base.derive(added))];
        seen.add(
          String(
            await Promise.all(
              callers.map((call) => statusOf(call(`POST /api/v1/keys/${address}/sign-message`, body))),
            ),
          ),
        );
      },
    ),
    { seed: 14, numRuns: 80 },
  );
  expect([...seen].sort()).toEqual(["200,200", "200,403", "403,403"]);
});
