import type { RelayDraft } from "../../platform/relayer/schema.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { formatOneTimeId } from "../../protocol/relays/one-time-ids.ts";
import { kindOf, type RelayRequest } from "../../protocol/relays/relay-kinds.ts";
import { toIso } from "../../protocol/time.ts";
import type { NewVoucher } from "../vouchers/schema.ts";
import { toSignedVoucher } from "../vouchers/to-signed-voucher.ts";

type Call = Pick<RelayDraft, "oneTimeId" | "effect" | "data" | "wallet" | "ordered" | "amount">;

/** Turns a signed request into the call that the relayer would make. Throws if the relayer never makes such a call. */
export function draftRelay(
  request: RelayRequest,
  { chainId, address, symbol, decimals }: Omit<Token, "name" | "standard">,
): RelayDraft {
  return { chainId, contract: address, kind: request.kind, symbol, decimals, ...toCall(request) };
}

/** The same for a voucher that this server has signed. */
export function draftMint(voucher: NewVoucher, token: Token): RelayDraft {
  const { payload: message, signature } = toSignedVoucher(voucher);
  return draftRelay({ kind: "mintWithSignature", contract: token.address, message, signature }, token);
}

export function toCall(request: RelayRequest): Call {
  const { id, ...call } = kindOf(request).toCall(request.message, request.signature);
  return { ...call, oneTimeId: formatOneTimeId(id) };
}

/** A block takes a moment, so an authorization in its last seconds would only waste gas. */
const SECONDS_TO_LAND = 2;

/** The contract checks the window too, but by its latest block, whose time may be behind. */
export function expiryError(request: RelayRequest, now: number): AppError | undefined {
  const end = kindOf(request).validUntil(request.message);
  if (end === null || end >= now + SECONDS_TO_LAND) return undefined;
  return new AppError(
    "authorization_expired",
    `It expired at ${toIso(end < 0n ? 0n : end)}, or will before it can land. Sign a new one.`,
  );
}
