import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findDenial } from "../../lib/protocol/access/find-denial.ts";
import { policy } from "../../lib/protocol/access/policy.ts";
import { actions, addresses, anyPolicy } from "../support/policies.ts";

const [A, B] = addresses;
const key = { address: A, metadata: { team: "payouts", tier: 2 } };
const team = (pattern: string) => [{ key: "team", rule: { pattern } }];

describe("a policy", () => {
  test.each([
    [{ type: "eoa:signMessage", allowlist: [A.toLowerCase()] }, { key }, { key: { ...key, address: B } }],
    [{ type: "eoa:signMessage", messagePattern: "^0x.*" }, { message: "0xab" }, { message: "a\n0xab" }],
    [{ type: "eoa:signMessage", messagePattern: "^ok$" }, { message: "ok" }, { message: "ok\n" }],
    [
      { type: "eoa:signMessage", messagePattern: "^\\w+$" },
      { message: "0xab" },
      { message: { raw: "0xab" } },
    ],
    [{ type: "eoa:signMessage", messagePattern: "^0x" }, { message: { raw: "0xab" } }, { message: "a" }],
    [{ type: "eoa:signMessage", chainId: 1 }, { chainId: 1 }, {}],
    [{ type: "eoa:read", metadataPatterns: team("^pay") }, { key }, { key: { ...key, metadata: {} } }],
    [
      { type: "eoa:read", metadataPatterns: [{ key: "tier", rule: { op: "lessThan", value: 3 } }] },
      { key },
      { key: { ...key, metadata: { tier: "2" } } },
    ],
    [
      { type: "eoa:read", metadataPatterns: [{ key: "constructor", rule: { pattern: "" } }] },
      { key: { ...key, metadata: { constructor: 1 } } },
      { key },
    ],
    [
      { type: "eoa:create", requiredMetadataPatterns: team("^a$") },
      { metadata: { team: "a", x: 1 } },
      { metadata: { x: 1 } },
    ],
    [
      { type: "eoa:create", allowedMetadataPatterns: team("^a$") },
      { metadata: {} },
      { metadata: { team: "a", x: 1 } },
    ],
    [
      { type: "eoa:signTypedData", domain: { name: "N", chainId: 1 } },
      { domain: { name: "N" }, chainId: 1 },
      { domain: { name: "N" } },
    ],
    [
      { type: "eoa:signTypedData", primaryTypes: ["Mail"] },
      { primaryType: "Mail" },
      { primaryType: "Permit" },
    ],
    [{ type: "eoa:signTransaction", targets: [A] }, { contract: A }, {}],
    [{ type: "eoa:signTransaction", maxValue: "1" }, { amount: "1.0" }, { amount: "1.000000000000000001" }],
    [{ type: "eoa:signTransaction", maxFee: "0" }, { fee: "0" }, { fee: "0.1" }],
    [{ type: "vouchers:issue", maxQuantity: "10" }, { amount: "9" }, { amount: "100" }],
    [{ type: "relays:submit", contracts: [A] }, { contract: A }, { contract: B }],
    [{ type: "payments:settle", payTo: [A] }, { payTo: A }, { payTo: B }],
  ])("%j allows one and refuses the other", (given, allowed, refused) => {
    const layers = [[policy.parse(given)]];
    expect(findDenial(layers, given.type, [allowed])).toBeUndefined();
    expect(findDenial(layers, given.type, [allowed, refused])).toContain(
      `outside the ${Object.keys(given)[1]}`,
    );
  });

  test("with an empty list allows nothing", () => {
    expect(
      findDenial([[policy.parse({ type: "eoa:read", allowlist: [] })]], "eoa:read", [{ key }]),
    ).toBeDefined();
  });

  test.each([
    [{ type: "eoa:signMessage", allowList: [A] }, "allowList"],
    [{ type: "eoa:signMessage", messagePattern: "(a)\\1" }, "not an RE2 pattern"],
    [{ type: "eoa:signMessage", messagePattern: "a{1000}b{1000}c{1000}" }, "Repeats too much"],
    [{ type: "eoa:signMessage", messagePattern: `(${"a".repeat(480)}){1000}` }, "Repeats too much"],
    [{ type: "eoa:destroy" }, "one of"],
  ])("%j is refused", (given, message) => {
    expect(policy.safeParse(given).error?.message).toContain(message);
  });

  test("takes counted groups that stand side by side", () => {
    const layers = [
      [policy.parse({ type: "eoa:signMessage", messagePattern: "^order (\\w){1,64} for (\\w){1,64}$" })],
    ];
    expect(findDenial(layers, "eoa:signMessage", [{ message: "order 17 for ann" }])).toBeUndefined();
  });

  test("runs a pattern that would hang a backtracking engine", () => {
    const layers = [[policy.parse({ type: "eoa:signMessage", messagePattern: "^(a+)+$" })]];
    expect(findDenial(layers, "eoa:signMessage", [{ message: `${"a".repeat(100_000)}!` }])).toBeDefined();
  });
});

test("two layers allow exactly what both do", () => {
  const layer = fc.array(
    anyPolicy.map((given) => policy.parse(given)),
    { minLength: 1, maxLength: 6 },
  );
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(layer, layer, actions, (base, added, action) => {
      const allows = (...layers) => findDenial(layers, added[0].type, [action]) === undefined;
      expect(allows(base, added)).toBe(allows(base) && allows(added));
      outcomes.add(allows(base, added));
    }),
    { seed: 7, numRuns: 2_000 },
  );
  expect(outcomes.size).toBe(2);
});
