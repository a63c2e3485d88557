import { type Hex, hashTypedData } from "viem";
import { signTypedData } from "viem/actions";
import type { Unit } from "../../protocol/amount.ts";
import { AppError, quote } from "../../protocol/errors.ts";
import { tokenAbi as abi } from "../../protocol/generated/token.abi.ts";
import {
  type Authorization,
  type AuthorizationKind,
  type Message,
  toHolderMessage,
} from "../../protocol/signatures/authorizations.ts";
import { encodeAuthorization } from "../../protocol/signatures/encode-authorization.ts";
import { normalizeSignature } from "../../protocol/signatures/normalize-signature.ts";
import type { Domain } from "../../protocol/signatures/read-domain.ts";
import type { TypedData } from "../../protocol/signatures/token-signatures.ts";
import { CLOCK_TOLERANCE, HOUR, nowSeconds } from "../../protocol/time.ts";
import type { Call, Wallet } from "../transactions/send-call.ts";

/**
 * A validity window that ends at `validUntil`, or in an hour. Its start is backdated, in case the chain's clock is
 * behind.
 */
export function windowUntil(validUntil?: Date | string): [start: string, end: string] {
  const end =
    validUntil === undefined ? nowSeconds() + HOUR : Math.floor(new Date(validUntil).getTime() / 1000);
  if (Number.isNaN(end)) {
    throw new AppError(
      "invalid_window",
      `validUntil is ${quote(String(validUntil))}. Give a Date or an ISO 8601 time.`,
    );
  }
  return [String(nowSeconds() - CLOCK_TOLERANCE), String(end)];
}

/** Has the wallet sign typed data. A key's signature comes back in the form that every contract takes. */
export async function signNormalized(wallet: Wallet, typedData: TypedData): Promise<Hex> {
  const { account } = wallet;
  const signature = await signTypedData(wallet, { ...typedData, account });
  return normalizeSignature(signature, { hash: hashTypedData(typedData), signer: account.address });
}

export async function signAuthorization<Kind extends AuthorizationKind>(
  wallet: Wallet,
  domain: Domain,
  kind: Kind,
  message: Message<Kind>,
): Promise<Authorization<Kind>> {
  const { typedData } = toHolderMessage({ kind, message } as Authorization);
  const signature = await signNormalized(wallet, { ...typedData, domain });
  return { kind, chainId: domain.chainId, contract: domain.verifyingContract, message, signature };
}

/** The transaction that submits an authorization as it stands. `submitCall` checks it first. */
export function authorizationCall(authorization: Omit<Authorization, "chainId">, unit?: Unit): Call {
  return { to: authorization.contract, data: encodeAuthorization(authorization), abi, unit };
}
