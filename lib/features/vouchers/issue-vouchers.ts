import type { Address } from "viem";
import { readChainTime } from "../../platform/chain/chain-time.ts";
import { type Currency, readCurrency } from "../../platform/chain/read-unit.ts";
import type { Database } from "../../platform/db/database.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Slices } from "../../platform/vault/vault.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import type {
  SignedVoucher,
  VoucherBatchRequest,
  VoucherRequest,
  VoucherTerms,
} from "../../protocol/api/vouchers.ts";
import { AppError } from "../../protocol/errors.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { resolveToken } from "../tokens/import-token.ts";
import { type Clocks, draftVoucher } from "./draft-voucher.ts";
import { type Draft, openSigner } from "./open-signer.ts";
import { type NewVoucher, vouchers } from "./schema.ts";
import { stageBatch } from "./stage-batch.ts";
import { toSignedVoucher } from "./to-signed-voucher.ts";

export async function issueVoucher(platform: Platform, request: VoucherRequest): Promise<SignedVoucher> {
  const { slices, saveToken } = await signVouchers(platform, { ...request, requests: [request] });
  const [voucher] = (await slices[0]) as [NewVoucher];
  return platform.commit(async (tx) => {
    await saveToken(tx);
    await tx.insert(vouchers).values(voucher);
    return toSignedVoucher(voucher);
  });
}

/** Issues the whole batch, or none of it. */
export async function issueVouchers(
  platform: Platform,
  batch: VoucherBatchRequest,
): Promise<{ vouchers: SignedVoucher[] }> {
  const { slices, saveToken } = await signVouchers(platform, batch);
  return stageBatch(platform.db, slices, async (markFinished) => {
    const reply = { vouchers: (await Promise.all(slices)).flat().map(toSignedVoucher) };
    return platform.commit(async (tx) => {
      await saveToken(tx);
      await markFinished(tx);
      return reply;
    });
  });
}

/** Does everything that waits on the chain, before any database transaction is opened. */
async function signVouchers(
  platform: Platform,
  { chainId, contract, requests }: VoucherBatchRequest,
): Promise<{ slices: Slices<NewVoucher>; saveToken(tx: Database): Promise<void> }> {
  const { token, saveToken } = await resolveToken(platform, { chainId, address: contract });
  const chainTime = await readChainTime(platform.chains.get(token.chainId));
  const now = Math.max(nowSeconds(), chainTime);
  const drafts = await draftAll(platform, token, requests, { now, chainTime });

  const signer = await openSigner(
    platform,
    token,
    drafts.map(({ tokenId }) => tokenId),
  );
  signer.assertMintable(drafts, Math.max(now, ...drafts.map(({ validFrom }) => validFrom)));
  return { slices: await signer.signInSlices(drafts), saveToken };
}

async function draftAll(
  { chains }: Platform,
  token: Token,
  requests: VoucherTerms[],
  clocks: Clocks,
): Promise<Draft[]> {
  const currencies = new Map<Address | undefined, Currency>();
  const drafts: Draft[] = [];
  for (const [index, terms] of requests.entries()) {
    try {
      if (
        (terms.contract ?? token.address) !== token.address ||
        (terms.chainId ?? token.chainId) !== token.chainId
      ) {
        throw new AppError(
          "invalid_request",
          "It names another contract or chain than its batch. Send it apart.",
        );
      }
      const { currencyAddress } = terms;
      const currency =
        currencies.get(currencyAddress) ?? (await readCurrency(chains.get(token.chainId), currencyAddress));
      currencies.set(currencyAddress, currency);
      drafts.push(draftVoucher(terms, token, currency, clocks));
    } catch (error) {
      if (!(error instanceof AppError) || requests.length === 1) throw error;
      const path = `requests[${index}]`;
      throw new AppError(error.code, `${path}: ${error.message}`, [{ path, message: error.message }]);
    }
  }
  return drafts;
}
