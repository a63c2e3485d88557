import type { Address } from "viem";
import { readChainTime } from "../../platform/chain/chain-time.ts";
import { type Currency, readCurrency } from "../../platform/chain/read-unit.ts";
import { insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import type { Platform } from "../../platform/platform.ts";
import { sum } from "../../protocol/amount.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import type {
  SignedVoucher,
  VoucherBatchRequest,
  VoucherRequest,
  VoucherTerms,
} from "../../protocol/api/vouchers.ts";
import { AppError } from "../../protocol/errors.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { adoptToken } from "../tokens/import-token.ts";
import { type Clocks, draftVoucher } from "./draft-voucher.ts";
import { type Draft, openSigner } from "./open-signer.ts";
import { vouchers } from "./schema.ts";
import { toSignedVoucher } from "./to-signed-voucher.ts";

export async function issueVoucher(platform: Platform, request: VoucherRequest): Promise<SignedVoucher> {
  const store = await signVouchers(platform, { ...request, requests: [request] });
  return platform.commit(async (tx) => (await store(tx))[0] as SignedVoucher);
}

/** All or none. */
export async function issueVouchers(
  platform: Platform,
  batch: VoucherBatchRequest,
): Promise<{ vouchers: SignedVoucher[] }> {
  const store = await signVouchers(platform, batch);
  return platform.commit(async (tx) => ({ vouchers: await store(tx) }));
}

/** Does all that waits on the chain outside any transaction. The signatures leave only through the function that stores them. */
async function signVouchers(
  platform: Platform,
  { chainId, contract, requests }: VoucherBatchRequest,
): Promise<(tx: Database) => Promise<SignedVoucher[]>> {
  const { token, adopt } = await adoptToken(platform, { chainId, address: contract });
  const chainTime = await readChainTime(platform.chains.get(token.chainId));
  const now = Math.max(nowSeconds(), chainTime);
  const drafts = await draftAll(platform, token, requests, { now, chainTime });

  const signer = await openSigner(platform, token);
  signer.check(
    sum(drafts.map(({ quantity }) => quantity)),
    Math.max(now, ...drafts.map(({ validFrom }) => validFrom)),
  );
  const slices = await signer.signInSlices(drafts);

  return async (tx) => {
    await adopt(tx);
    for (const slice of slices) await insertMany(tx, vouchers, await slice);
    return (await Promise.all(slices)).flat().map(toSignedVoucher);
  };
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
