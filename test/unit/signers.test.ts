import fc from "fast-check";
import { maxUint128, maxUint256, toHex } from "viem";
import { expect, test } from "vitest";
import { nativeSigner, viemSigner } from "../../lib/platform/vault/signers.ts";
import { mintRequestFields } from "../../lib/protocol/vouchers/mint-request.ts";

const hex = (size: number) =>
  fc.uint8Array({ minLength: size, maxLength: size }).map((bytes) => toHex(bytes));
const key = fc.bigInt(1n, 2n ** 255n).map((value) => toHex(value, { size: 32 }));
const domain = fc.record({
  name: fc.string({ unit: "grapheme" }),
  version: fc.string(),
  chainId: fc.integer({ min: 1 }),
  verifyingContract: hex(20),
});
const struct = fc.record({
  to: hex(20),
  primarySaleRecipient: hex(20),
  quantity: fc.bigInt(0n, maxUint256),
  price: fc.bigInt(0n, maxUint256),
  currency: hex(20),
  validityStartTimestamp: fc.bigInt(0n, maxUint128),
  validityEndTimestamp: fc.bigInt(0n, maxUint128),
  uid: hex(32),
});

test("the native signer gives viem's bytes", async () => {
  const structs = fc.array(struct, { minLength: 2, maxLength: 2 });
  const property = fc.asyncProperty(key, domain, structs, async (key, domain, structs) => {
    const type = { domain, name: "MintRequest", fields: mintRequestFields };
    expect(await nativeSigner?.(key, type)(structs)).toEqual(await viemSigner(key, type)(structs));
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
});

test("slices that go to other threads come back in order, with the same bytes", async () => {
  const [signer] = fc.sample(key, { seed: 1, numRuns: 1 });
  const type = { domain: { name: "T" }, name: "MintRequest", fields: mintRequestFields };
  const slices = [1, 2, 3].map((seed) => fc.sample(struct, { seed, numRuns: 200 }));
  const sign = (make: typeof viemSigner) => Promise.all(slices.map(make(signer, type)));
  expect(nativeSigner && (await sign(nativeSigner))).toEqual(await sign(viemSigner));
});

test.each([-1n, maxUint128 + 1n])("the native signer refuses %d as a uint128", async (value) => {
  const type = { domain: { name: "T" }, name: "T", fields: [{ name: "value", type: "uint128" }] } as const;
  await expect(nativeSigner?.(toHex(1, { size: 32 }), type)([{ value }])).rejects.toThrow("is not a uint128");
});
