import { PERMIT2_ADDRESS, permit2WitnessTypes, x402ExactPermit2ProxyAddress } from "@x402/evm";
import { type Address, type Client, encodeFunctionData, type Hex, parseAbi } from "viem";
import { getCode } from "viem/actions";
import type { Domain } from "../signatures/read-domain.ts";
import type { HolderMessage } from "../signatures/token-signatures.ts";
import type { Authorization } from "./messages.ts";

// A payer approves Permit2 once for each token. Each payment is then a signature that lets x402's proxy, and nothing
// else, have Permit2 move one amount to one recipient. Both contracts have the same address on every chain.

export const PERMIT2: Address = PERMIT2_ADDRESS;
export const X402_PROXY: Address = x402ExactPermit2ProxyAddress;

/** Permit2 reverts with this text if the token reverts or returns false, and hides the token's own reason. */
export const TRANSFER_FAILED = "TRANSFER_FROM_FAILED";

export const permit2Abi = parseAbi([
  "function nonceBitmap(address owner, uint256 word) view returns (uint256)",
  "function invalidateUnorderedNonces(uint256 word, uint256 mask)",
  "event UnorderedNonceInvalidation(address indexed owner, uint256 word, uint256 mask)",
  "error InvalidContractSignature()",
  "error InvalidNonce()",
  "error InvalidSignature()",
  "error InvalidSignatureLength()",
  "error InvalidSigner()",
  "error SignatureExpired(uint256 deadline)",
]);

export const proxyAbi = parseAbi([
  "struct TokenPermissions { address token; uint256 amount; }",
  "struct Permit { TokenPermissions permitted; uint256 nonce; uint256 deadline; }",
  "struct Witness { address to; uint256 validAfter; }",
  "struct Approval { uint256 value; uint256 deadline; bytes32 r; bytes32 s; uint8 v; }",
  "function settle(Permit permit, address owner, Witness witness, bytes signature)",
  "function settleWithPermit(Approval approval, Permit permit, address owner, Witness witness, bytes signature)",
  "event Settled()",
  "event SettledWithPermit()",
  "error PaymentTooEarly()",
]);

/** A payer has one set of nonces for all tokens, and may use them in any order. */
export type Permit2Nonce = { owner: Address; nonce: bigint };

/** The form in which the relayer stores it. A relay's own id is a hash of this text, so it must never change. */
export const formatPermit2Id = ({ owner, nonce }: Permit2Nonce): string =>
  `permit2 ${owner.toLowerCase()} ${nonce}`;

/** Gives nothing for any other kind of one-time id. */
export function parsePermit2Id(oneTimeId: string): Permit2Nonce | undefined {
  const [, owner, nonce] = /^permit2 (0x\w+) (\d+)$/.exec(oneTimeId) ?? [];
  return owner && nonce ? { owner: owner as Address, nonce: BigInt(nonce) } : undefined;
}

/** Permit2 keeps 256 nonces in each word of a bitmap. */
export const wordOf = (nonce: bigint): bigint => nonce >> 8n;
export const bitOf = (nonce: bigint): bigint => 1n << (nonce & 255n);

function permitOf(token: Address, { to, value, validAfter, validBefore, nonce }: Authorization) {
  return {
    permit: {
      permitted: { token, amount: BigInt(value) },
      nonce: BigInt(nonce),
      deadline: BigInt(validBefore),
    },
    witness: { to, validAfter: BigInt(validAfter) },
  };
}

export const permit2DomainOn = (chainId: number): Domain => ({
  name: "Permit2",
  chainId,
  verifyingContract: PERMIT2,
});

/** What the payer signs, under Permit2's domain. */
export function toPermitMessage(token: Address, authorization: Authorization): HolderMessage {
  const { permit, witness } = permitOf(token, authorization);
  const message = { ...permit, spender: X402_PROXY, witness };
  return {
    signer: authorization.from,
    typedData: { types: permit2WitnessTypes, primaryType: "PermitWitnessTransferFrom", message },
  };
}

/** The calldata with which anyone can have the proxy settle a payment. */
export function encodeSettle(token: Address, authorization: Authorization, signature: Hex): Hex {
  const { permit, witness } = permitOf(token, authorization);
  const args = [permit, authorization.from, witness, signature] as const;
  return encodeFunctionData({ abi: proxyAbi, functionName: "settle", args });
}

/** Names the first of the two contracts that a chain lacks, if it lacks one. */
export async function findMissingContract(client: Client): Promise<string | undefined> {
  const [permit2, proxy] = await Promise.all(
    [PERMIT2, X402_PROXY].map((address) => getCode(client, { address })),
  );
  if (!permit2) return `Permit2 at ${PERMIT2}`;
  return proxy ? undefined : `x402's Permit2 proxy at ${X402_PROXY}`;
}
