import { zeroAddress } from "viem";
import type { Currency } from "../../platform/chain/read-unit.ts";
import { parseAmount, requireUint256, totalPriceUp } from "../../protocol/amount.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import type { VoucherTerms } from "../../protocol/api/vouchers.ts";
import { AppError } from "../../protocol/errors.ts";
import { CLOCK_TOLERANCE, DAY, nowSeconds, toIso, toSeconds } from "../../protocol/time.ts";
import { readTokenId } from "../drops/token-id.ts";
import type { Draft } from "./open-signer.ts";

const DEFAULT_LIFETIME = 10 * 365 * DAY;

/** In seconds. `now` is the later of the wall clock and the chain's. */
export type Clocks = { now: number; chainTime: number };

/** Turns what a person asks for into on-chain values. */
export function draftVoucher(
  terms: VoucherTerms,
  token: Token,
  currency: Currency,
  { now, chainTime }: Clocks,
): Draft {
  const quantity = parseAmount(terms.quantity, token);
  const price =
    terms.totalPrice === undefined
      ? totalPriceUp(quantity, parseAmount(terms.price ?? "0", currency), token.decimals)
      : parseAmount(terms.totalPrice, currency);
  if (token.standard !== "erc20" && price % quantity !== 0n) {
    throw new AppError(
      "invalid_amount",
      `A voucher for NFTs has a price for each, and ${terms.totalPrice} ${currency.symbol} does not divide by ${quantity}. Give price instead.`,
    );
  }

  const validFrom = startOf(terms, chainTime);
  const validUntil = terms.mintEndTime
    ? toSeconds(terms.mintEndTime)
    : Math.max(now, validFrom) + DEFAULT_LIFETIME;
  assertValidWindow(validFrom, validUntil, now);

  return {
    recipient: terms.to,
    saleRecipient: terms.primarySaleRecipient ?? zeroAddress,
    tokenId: readTokenId(token, terms.tokenId),
    quantity,
    price: requireUint256(price, "The total price"),
    currency: currency.address,
    currencySymbol: currency.symbol,
    currencyDecimals: currency.decimals,
    validFrom,
    validUntil,
  };
}

/**
 * A start that has passed by the wall clock is moved back to the chain's time if need be, so that the voucher works at
 * once on a chain whose clock lags. A start in the future is kept exactly.
 */
function startOf({ mintStartTime }: VoucherTerms, chainTime: number): number {
  if (!mintStartTime) return nowSeconds() - CLOCK_TOLERANCE;
  const start = toSeconds(mintStartTime);
  return start <= nowSeconds() ? Math.min(start, chainTime) : start;
}

export function assertValidWindow(start: number, end: number, now: number): void {
  if (end < now)
    throw new AppError("invalid_window", `The end, ${toIso(end)}, has passed. Choose a later one.`);
  if (end < start) {
    throw new AppError(
      "invalid_window",
      `The end, ${toIso(end)}, is before the start, ${toIso(start)}. Choose a later one.`,
    );
  }
}
