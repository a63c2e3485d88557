import { type Address, type Client, zeroAddress } from "viem";
import { multicall } from "viem/actions";
import { nodeErrorOf } from "../chain/node-error.ts";
import { toStandardForm } from "../signatures/normalize-signature.ts";
import { unwrapSignature } from "../signatures/token-signatures.ts";
import { type SignedPayload, verifyCall } from "./voucher-formats.ts";

/** About 40 vouchers in one request, which stays within the size that a deployless call may have. */
const BYTES_PER_REQUEST = 20_000;

/**
 * Puts vouchers' signatures in the form that their contract takes. A voucher does not name its signer, so the contract
 * is asked: a signature in which it finds a signer is left as it is, as one from a Safe that owns it must be.
 */
export async function normalizeVouchers(
  client: Client,
  contract: Address,
  given: SignedPayload[],
): Promise<SignedPayload[]> {
  const vouchers = given.map(({ payload, signature }) => ({
    payload,
    signature: unwrapSignature(signature),
  }));
  const doubtful = vouchers.filter(({ signature }) => toStandardForm(signature));
  if (doubtful.length === 0) return vouchers;

  const answers = await multicall(client, {
    contracts: doubtful.map((voucher) => verifyCall(contract, voucher)),
    deployless: true,
    batchSize: BYTES_PER_REQUEST,
  });
  for (const [index, voucher] of doubtful.entries()) {
    const { error, result } = answers[index] ?? {};
    if (nodeErrorOf(error)) throw error;
    const [, signer = zeroAddress] = (result ?? []) as [boolean?, Address?];
    if (signer === zeroAddress) voucher.signature = toStandardForm(voucher.signature) ?? voucher.signature;
  }
  return vouchers;
}

export async function normalizeVoucher(
  client: Client,
  contract: Address,
  voucher: SignedPayload,
): Promise<SignedPayload> {
  return (await normalizeVouchers(client, contract, [voucher]))[0] as SignedPayload;
}
