import { ifSupported, isNodeFailure } from "../../platform/chain/failures.ts";
import type { Platform } from "../../platform/platform.ts";
import { AppError, catchAppError } from "../../protocol/errors.ts";
import { inSlices } from "../../protocol/in-slices.ts";
import type { RelayRequest } from "../../protocol/relays/relay-kinds.ts";
import { toHolderMessage } from "../../protocol/signatures/authorizations.ts";
import { mayNeedNormalizing, signatureNormalizer } from "../../protocol/signatures/token-signatures.ts";
import { normalizeVouchers } from "../../protocol/vouchers/normalize-vouchers.ts";
import { findToken } from "../tokens/find-token.ts";

/** Recovering a signer takes a few milliseconds of the server's only thread. */
const SIGNATURES_AT_ONCE = 10;

/** Reading a domain takes about five requests to the node, and even the longest batch takes under fifty in all. */
const NODE_REQUESTS = { least: 5, most: 50 };

/**
 * Finds those of one contract's requests whose signatures are in a form that it does not take. Each maps to the same
 * request in the right form, or to the reason that there is none.
 */
export async function normalizeRequests(
  platform: Platform,
  requests: RelayRequest[],
): Promise<Map<RelayRequest, RelayRequest | AppError>> {
  const doubtful = requests.filter(({ signature }) => mayNeedNormalizing(signature));
  const normalized = new Map<RelayRequest, RelayRequest | AppError>();
  if (!doubtful[0]) return normalized;
  const { chainId, contract } = doubtful[0];
  const chain = catchAppError(() => platform.chains.get(chainId));
  if (chain instanceof AppError || !(await findToken(platform, { chainId, address: contract })))
    return normalized;
  const { client } = chain;
  platform.countNodeRequests(Math.min(NODE_REQUESTS.least + doubtful.length, NODE_REQUESTS.most));

  const mints = doubtful.filter((request) => request.kind === "mintWithSignature");
  const vouchers = mints.map(({ message: payload, signature }) => ({ payload, signature }));
  const redeemable = (await ifSupported(normalizeVouchers(client, contract, vouchers))) ?? vouchers;
  for (const [index, mint] of mints.entries())
    normalized.set(mint, { ...mint, signature: redeemable[index]?.signature ?? mint.signature });

  const normalize = signatureNormalizer(client, contract);
  const authorizations = doubtful.filter((request) => request.kind !== "mintWithSignature");
  for await (const slice of inSlices(authorizations, SIGNATURES_AT_ONCE)) {
    for (const request of slice) {
      try {
        const signature = await normalize(request.signature, toHolderMessage(request));
        normalized.set(request, { ...request, signature });
      } catch (error) {
        if (isNodeFailure(error)) throw error;
        // An error that is not ours means that the contract has no domain. Its simulation then refuses the request.
        if (error instanceof AppError) normalized.set(request, error);
      }
    }
  }
  return normalized;
}
