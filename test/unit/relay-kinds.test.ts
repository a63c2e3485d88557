import { x402ExactPermit2ProxyABI } from "@x402/evm";
import { decodeFunctionData, encodeErrorResult, parseAbi } from "viem";
import { expect, test } from "vitest";
import { draftPermit2 } from "../../lib/features/payments/permit2/draft.ts";
import { refusalOf } from "../../lib/features/payments/refusal.ts";
import { draftRelay } from "../../lib/features/relays/draft-relay.ts";
import { relayId } from "../../lib/platform/relayer/queue/preflight.ts";
import { eventReaders, relayKinds, relayRequest } from "../../lib/protocol/relays/relay-kinds.ts";

const [contract, from, to] = ["1", "2", "3"].map((digit) => `0x${digit.repeat(40)}`);
const nonce = `0x${"ab".repeat(32)}`;
const signature = `0x${"cd".repeat(64)}1b`;
const token = { chainId: 1, address: contract, symbol: "T", decimals: 18 };
const spend = { from, value: "5", nonce };
const voucher = {
  to,
  primarySaleRecipient: from,
  quantity: "5",
  price: "0",
  currency: contract,
  validityStartTimestamp: "0",
  validityEndTimestamp: "9",
  uid: nonce,
};

test("no two kinds read the same event, so none can hide another's reader", () => {
  expect(relayKinds.flatMap(({ events }) => Object.keys(events))).toEqual([...eventReaders.keys()]);
});

// Clients hold these ids, and stored relays are found by them.
test.each([
  ["mintWithSignature", voucher, "7cdd0b2f07a68c36b88a26e5a417f3b9", "0x8f0fefbb"],
  [
    "transferWithAuthorize",
    { ...spend, to, createTime: "0", expireTime: "9" },
    "6e420b267fa104485d916fdb18b270c5",
    "0xe51b3a54",
  ],
  [
    "burnWithAuthorize",
    { ...spend, createTime: "0", expireTime: "9" },
    "7db6751d244f3c5eef9cbdb88f60b451",
    "0x27d1272a",
  ],
  [
    "transferWithAuthorization",
    { ...spend, to, validAfter: "0", validBefore: "9" },
    "6e420b267fa104485d916fdb18b270c5",
    "0xe3ee160e",
  ],
  ["cancelAuthorization", { authorizer: from, nonce }, "a608045c4c7b970cbd73c36fb96401a0", "0x5a049a70"],
])("%s keeps its id and its function", (kind, message, id, selector) => {
  const draft = draftRelay(relayRequest.parse({ kind, contract, message, signature }), token);
  expect([relayId(draft), draft.data.slice(0, 10)]).toEqual([id, selector]);
});

test("a payment through Permit2 keeps its one-time id and its function", async () => {
  const authorization = { ...spend, to, nonce: `0x${"0".repeat(62)}ff`, validAfter: "0", validBefore: "9" };
  const { oneTimeId, effect, data } = draftPermit2(token, authorization, signature);
  expect([oneTimeId, effect]).toEqual([`permit2 ${from} 255`, `send 5 to ${to}`]);
  expect(decodeFunctionData({ abi: x402ExactPermit2ProxyABI, data }).functionName).toBe("settle");
});

test.each([
  ["FiatTokenV2: invalid signature", "invalid_exact_evm_payload_signature"],
  ["FiatTokenV2: authorization is not yet valid", "invalid_exact_evm_payload_authorization_valid_after"],
  ["FiatTokenV2: authorization is expired", "invalid_exact_evm_payload_authorization_valid_before"],
  ["FiatTokenV2: authorization is used or canceled", "invalid_transaction_state"],
  ["ERC20: transfer amount exceeds balance", "insufficient_funds"],
])("a payment that reverts with %s is refused as %s", (text, reason) => {
  const revertData = encodeErrorResult({ abi: parseAbi(["error Error(string)"]), args: [text] });
  expect(refusalOf({ status: "rejected", revertData }, token).reason).toBe(reason);
});
