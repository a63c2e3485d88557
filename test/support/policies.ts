import fc from "fast-check";
import { getAddress } from "viem";

// These generators draw from few values, so that a random policy often matches a random action.

export const addresses = ["ab", "cd"].map((pair) => getAddress(`0x${pair.repeat(20)}`));

const address = fc.constantFrom(...addresses);
const chainId = fc.constantFrom(1, 31337);
const amount = fc.constantFrom("0", "1", "2.5");
const pattern = fc.constantFrom("^a", "b$", "^0x", "");
const some = fc.subarray(addresses);
const ofType = (type: string, limits: object) =>
  fc.record({ type: fc.constant(type), ...limits }, { requiredKeys: ["type"] });

export const anyPolicy = fc.oneof(
  ofType("eoa:signMessage", { allowlist: some, chainId, messagePattern: pattern }),
  ofType("eoa:signTransaction", { allowlist: some, chainId, targets: some, maxValue: amount }),
  ofType("eoa:read", {
    metadataPatterns: pattern.map((source) => [{ key: "team", rule: { pattern: source } }]),
  }),
  ofType("vouchers:issue", { chainId, contracts: some, maxQuantity: amount }),
);

const text = fc.constantFrom("ab", "ba", "0xab");

export const actions = fc.record({
  key: fc.record({ address, metadata: fc.record({ team: text }) }),
  chainId,
  message: text,
  contract: address,
  amount,
});
