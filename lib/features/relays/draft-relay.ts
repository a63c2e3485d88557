import type { RelayDraft } from "../../platform/relayer/schema.ts";
import { CANCELLED } from "../../platform/relayer/settle.ts";
import type { RelayRequest } from "../../protocol/api/relays.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { windowOf } from "../../protocol/signatures/authorizations.ts";
import { encodeAuthorization } from "../../protocol/signatures/encode-authorization.ts";
import { toIso } from "../../protocol/time.ts";
import { amountDue, encodeMint, tokenIdOf } from "../../protocol/vouchers/voucher-formats.ts";
import type { NewVoucher } from "../vouchers/schema.ts";
import { toSignedVoucher } from "../vouchers/to-signed-voucher.ts";
import { burned, minted, nonceSlot, sent, voucherSlot } from "./slots.ts";

type Call = Pick<RelayDraft, "slot" | "effect" | "data" | "wallet" | "ordered" | "amount">;

/** The only calls that the relayer makes: it never takes calldata from a request. */
export function draftRelay(
  request: RelayRequest,
  { chainId, address, symbol, decimals }: Omit<Token, "name" | "standard">,
): RelayDraft {
  return { chainId, contract: address, kind: request.kind, symbol, decimals, ...toCall(request) };
}

/** For a voucher of the server's own. */
export function draftMint(voucher: NewVoucher, token: Token): RelayDraft {
  const { payload: message, signature } = toSignedVoucher(voucher);
  return draftRelay({ kind: "mintWithSignature", contract: token.address, message, signature }, token);
}

export function toCall(request: RelayRequest): Call {
  const { kind, message, signature } = request;
  if (kind === "mintWithSignature") {
    if (amountDue(message) > 0n) {
      throw new AppError(
        "voucher_has_price",
        "The relayer never pays a voucher's price. Redeem it from a wallet that will.",
      );
    }
    const { uid, to, quantity } = message;
    return {
      slot: voucherSlot(uid),
      effect: minted({ to, quantity, tokenId: tokenIdOf(message) }),
      data: encodeMint({ payload: message, signature }),
      wallet: to,
      ordered: false,
      amount: BigInt(quantity),
    };
  }

  const data = encodeAuthorization(request);
  if (kind === "cancelAuthorization") {
    const wallet = message.authorizer;
    return {
      slot: nonceSlot(wallet, message.nonce),
      effect: CANCELLED,
      data,
      wallet,
      ordered: true,
      amount: 0n,
    };
  }
  const amount = BigInt(message.value);
  if (amount === 0n)
    throw new AppError(
      "invalid_amount",
      "The relayer does not pay to move nothing. Sign for more than zero.",
    );
  const effect = "to" in message ? sent(message.to, amount) : burned(amount);
  return {
    slot: nonceSlot(message.from, message.nonce),
    effect,
    data,
    wallet: message.from,
    ordered: true,
    amount,
  };
}

/** A block takes a moment, so an authorization in its last seconds would only waste gas. */
const SECONDS_TO_LAND = 2;

/** The contract checks the window too, but by its latest block, whose time may be behind. */
export function findExpiry({ kind, message }: RelayRequest, now: number): AppError | undefined {
  if (kind === "cancelAuthorization") return undefined;
  const end = kind === "mintWithSignature" ? BigInt(message.validityEndTimestamp) : windowOf(message).end;
  if (end >= now + SECONDS_TO_LAND) return undefined;
  return new AppError(
    "authorization_expired",
    `It expired at ${toIso(end < 0n ? 0n : end)}, or will before it can land. Sign a new one.`,
  );
}
