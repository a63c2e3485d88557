import {
  concat,
  keccak256,
  pad,
  parseSignature,
  serializeCompactSignature,
  signatureToCompactSignature,
  toHex,
} from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { expect, test } from "vitest";
import { normalizeSignature } from "../../lib/protocol/signatures/normalize-signature.ts";

const key = privateKeyToAccount(keccak256(toHex("a holder")));
const safe = "0x5afe5afE5afE5afE5afE5aFe5aFe5Afe5Afe5AfE";

const signed = await Promise.all(
  Array.from({ length: 8 }, async (_, index) => {
    const hash = keccak256(toHex(index));
    return { hash, signature: await key.sign({ hash }) };
  }),
);

const forms = {
  "a v of 27 or 28": (signature) => signature,
  "a v of 0 or 1": (signature) => `${signature.slice(0, -2)}0${parseSignature(signature).yParity}`,
  "64 bytes": (signature) =>
    serializeCompactSignature(signatureToCompactSignature(parseSignature(signature))),
};

test.each(Object.entries(forms))("a key's signature with %s comes out standard", async (_, toForm) => {
  expect(new Set(signed.map(({ signature }) => signature.slice(-2)))).toEqual(new Set(["1b", "1c"]));
  for (const { hash, signature } of signed)
    expect(await normalizeSignature(toForm(signature), { hash, signer: key.address })).toBe(signature);
});

test.each(Object.entries(forms))("an owner's signature with %s is kept for its wallet", async (_, toForm) => {
  for (const { hash, signature } of signed)
    expect(await normalizeSignature(toForm(signature), { hash, signer: safe })).toBe(toForm(signature));
});

test.each([
  ["a Safe's approved hash", concat([pad(key.address), pad("0x00"), "0x01"])],
  ["a Safe's pointer to a contract's signature", concat([pad(key.address), pad("0x41"), "0x00"])],
  ["an empty signature", "0x"],
  ["64 bytes that are no point on the curve", `0x${"ff".repeat(64)}`],
  ["two signatures in a row", concat([signed[0].signature, signed[1].signature])],
])("%s is left as it is", async (_, signature) => {
  expect(await normalizeSignature(signature, { hash: signed[0].hash, signer: safe })).toBe(signature);
});
