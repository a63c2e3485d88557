import { randomBytes } from "node:crypto";
import { bytesToHex, getAddress } from "viem";
import type { Platform } from "../../platform/platform.ts";
import { type Preflight, preflightRelays } from "../../platform/relayer/queue/preflight.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { MINUTE } from "../../protocol/time.ts";
import { draftMint } from "../relays/draft-relay.ts";
import { rejectionError } from "../relays/rejection-error.ts";
import type { Draft, VoucherSigner } from "../vouchers/open-signer.ts";

/**
 * The gas limit for a token's mints, which differs from token to token. Throws if it would refuse them now.
 *
 * No node may see a row's voucher before it is stored, or a crash could leave the row with two. So what is
 * simulated is a stand-in: one base unit for an address that nobody has, good for a minute.
 */
export async function measureMint(
  platform: Platform,
  token: Token,
  signer: VoucherSigner,
  like: Draft,
  now: number,
): Promise<number> {
  const recipient = getAddress(bytesToHex(randomBytes(20)));
  const standIn = await signer.sign([
    { ...like, recipient, quantity: 1n, validUntil: now + MINUTE, uid: bytesToHex(randomBytes(32)) },
  ]);
  const results = await preflightRelays(
    platform,
    platform.chains.get(token.chainId),
    standIn.map((voucher) => draftMint(voucher, token)),
  );
  const [result] = [...results.values()] as [Preflight];
  if (result.status === "rejected") throw rejectionError(result, token);
  return result.relay.gasLimit;
}
