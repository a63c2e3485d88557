import fc from "fast-check";
import { getAddress, maxUint256 } from "viem";
import { expect, test } from "vitest";
import { readAddress } from "../../lib/protocol/address.ts";
import { describeAmount, formatAmount, parseAmount, totalPriceUp } from "../../lib/protocol/amount.ts";
import { toDecimal } from "../../lib/sdk/to-decimal.ts";

const seeded = { seed: 7, numRuns: 500 };
const usdc = { symbol: "USDC", decimals: 6 };
const decimals = fc.integer({ min: 0, max: 77 });

test("any amount survives being written and read", () => {
  const property = fc.property(fc.bigInt(0n, maxUint256), decimals, (value, decimals) => {
    expect(parseAmount(formatAmount(value, { decimals }), { symbol: "T", decimals })).toBe(value);
  });
  fc.assert(property, seeded);
});

test("a total is the least whole number that covers the exact price", () => {
  const big = fc.bigInt(0n, 10n ** 30n);
  const property = fc.property(big, big, decimals, (quantity, price, decimals) => {
    const one = 10n ** BigInt(decimals);
    const excess = totalPriceUp(quantity, price, decimals) * one - quantity * price;
    expect(excess >= 0n && excess < one).toBe(true);
  });
  fc.assert(property, seeded);
});

test("a number becomes a plain decimal that reads back as the same number", () => {
  const property = fc.property(fc.double({ min: 0, max: Number.MAX_SAFE_INTEGER, noNaN: true }), (value) => {
    expect(toDecimal(value)).toMatch(/^\d+(\.\d+)?$/);
    expect(Number(toDecimal(value))).toBe(value);
  });
  fc.assert(property, seeded);
});

test.each([-1, Number.NaN, 2 ** 53, Number.POSITIVE_INFINITY])("the number %d is not an amount", (value) => {
  expect(() => toDecimal(value)).toThrow("Pass a decimal string.");
});

test("excess precision is refused, and trailing zeros are not precision", () => {
  expect(() => parseAmount("0.1234567", usdc)).toThrow(
    "USDC has 6 decimals, but 0.1234567 has 7. Round it first.",
  );
  expect(describeAmount(parseAmount("1250.500000000", usdc), usdc)).toBe("1,250.5 USDC");
});

test.each(["", "-1", "1e3", "1,000", ".5", "5.", "0x10", "١٢", "1\n"])("%j is not an amount", (text) => {
  expect(() => parseAmount(text, usdc)).toThrow("is not an amount");
});

test("an amount past 256 bits is refused", () => {
  expect(() => parseAmount(String(maxUint256), usdc)).toThrow("is more than a contract can count");
});

test("an address in either case gets viem's checksum, and a wrong checksum is refused", () => {
  const property = fc.property(fc.stringMatching(/^[0-9a-f]{40}$/), (digits) => {
    const address = getAddress(`0x${digits}`);
    for (const text of [address, `0x${digits}`, `0x${digits.toUpperCase()}`]) {
      expect(readAddress(text)).toEqual({ address });
    }
  });
  fc.assert(property, seeded);
  expect(readAddress("0xeeeeeEeeeEeEeeEeEeEeeEEEeeeeEeeeeeeeEEeE").problem).toContain("fails its checksum");
});
