import { and, eq } from "drizzle-orm";
import { getContract } from "viem";
import { readChainTime } from "../../platform/chain/chain-time.ts";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Verdict, VoucherCheck } from "../../protocol/api/vouchers.ts";
import { AppError } from "../../protocol/errors.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { nowSeconds, toIso } from "../../protocol/time.ts";
import { callVerify } from "../../protocol/vouchers/call-verify.ts";
import { normalizeVoucher } from "../../protocol/vouchers/normalize-vouchers.ts";
import { tokenIdOf } from "../../protocol/vouchers/voucher-formats.ts";
import { readToken } from "../tokens/read-token.ts";
import { findLimitError, readMintLimits } from "./mint-limits.ts";
import { vouchers } from "./schema.ts";

const invalidVerdict = (reason: string): Verdict => ({ valid: false, reason });

/** The contract's `verify` decides. The validity window is checked here too, since some contracts' `verify` ignores it. */
export async function verifyVoucher(platform: Platform, check: VoucherCheck): Promise<Verdict> {
  const chain = platform.chains.get(check.chainId);
  const { read } = getContract({ address: check.contract, abi: tokenAbi, client: chain.client });
  const { payload } = check;
  const [start, end] = [BigInt(payload.validityStartTimestamp), BigInt(payload.validityEndTimestamp)];

  const [token, chainTime, answer, spent] = await Promise.all([
    readToken(platform, { chainId: chain.id, address: check.contract }),
    readChainTime(chain),
    ifSupported(askContract(chain, check)),
    ifSupported(read.isVoucherSpent([payload.uid], { blockTag: "pending" })),
  ]);
  if (!answer)
    throw new AppError(
      "unsupported_contract",
      `${token.symbol} at ${token.address} takes no vouchers of this kind.`,
    );
  const { accepted, signer } = answer;
  const now = Math.max(nowSeconds(), chainTime);

  if (spent) return invalidVerdict(await describeSpent(platform, chain.id, check));
  if (end < now) return invalidVerdict(`The voucher expired at ${toIso(end)}.`);
  if (start > (accepted ? now : chainTime))
    return invalidVerdict(`It is too early: the voucher is not yet valid. It starts at ${toIso(start)}.`);
  if (accepted) return { valid: true };

  const mint = { quantity: BigInt(payload.quantity), tokenId: tokenIdOf(payload) ?? null };
  const limitError = findLimitError(await readMintLimits(chain, token, signer, [mint.tokenId]), [mint], now);
  const wronglySigned = `The signature is not from a signer that ${token.symbol} accepts, or the voucher was changed`;
  return invalidVerdict(
    limitError?.message ?? `${wronglySigned}${spent === undefined ? " or already used" : ""}.`,
  );
}

async function askContract({ client }: Chain, check: VoucherCheck): ReturnType<typeof callVerify> {
  return callVerify(client, check.contract, await normalizeVoucher(client, check.contract, check));
}

async function describeSpent(
  { db, indexer }: Platform,
  chainId: number,
  { contract, payload }: VoucherCheck,
): Promise<string> {
  await indexer.refresh(chainId);
  const [ours] = await db
    .select({ outcome: vouchers.outcome })
    .from(vouchers)
    .where(
      and(eq(vouchers.uid, payload.uid), eq(vouchers.chainId, chainId), eq(vouchers.contract, contract)),
    );
  if (ours?.outcome === "cancelled") return "The voucher was cancelled.";
  return `The voucher was already used${ours?.outcome ? "" : " or cancelled"}.`;
}
