import {
  type Address,
  BaseError,
  type Hex,
  type LocalAccount,
  parseTransaction,
  type Signature,
  serializeSignature,
  type TransactionSerializable,
} from "viem";
import type { Platform } from "../../platform/platform.ts";
import { requireKey } from "../../platform/vault/require-key.ts";
import type {
  MessageRequest,
  Signed,
  SignedTransaction,
  TransactionRequest,
  TypedDataRequest,
} from "../../protocol/api/core/signing-requests.ts";
import { AppError } from "../../protocol/errors.ts";
import { plainText } from "../../protocol/text.ts";

/** Names a key by its kind and address: `api` was made through the API, and `user` is an embedded wallet's. */
type Signer = ["api" | "user", Address];

async function signWith(
  { db, vault }: Platform,
  signer: Signer,
  sign: (account: LocalAccount) => Promise<Hex>,
): Promise<Hex> {
  const account = vault.accountOf(await requireKey(db, ...signer));
  return sign(account).catch((cause: Error) => {
    const reason = plainText(cause instanceof BaseError ? cause.shortMessage : cause.message, 300);
    throw new AppError("invalid_request", `It cannot be signed. ${reason}`, undefined, { cause });
  });
}

export async function signMessage(
  platform: Platform,
  signer: Signer,
  { message }: MessageRequest,
): Promise<Signed> {
  return { signature: await signWith(platform, signer, (account) => account.signMessage({ message })) };
}

export async function signTypedData(
  platform: Platform,
  signer: Signer,
  { typedData }: TypedDataRequest,
): Promise<Signed> {
  return { signature: await signWith(platform, signer, (account) => account.signTypedData(typedData)) };
}

export async function signTransaction(
  platform: Platform,
  signer: Signer,
  request: TransactionRequest,
): Promise<SignedTransaction> {
  const {
    chainId = platform.chains.get().id,
    value,
    gas,
    gasPrice,
    maxFeePerGas = 0,
    maxPriorityFeePerGas = 0,
    ...rest
  } = request.transaction;
  const fees =
    gasPrice === undefined
      ? { maxFeePerGas: BigInt(maxFeePerGas), maxPriorityFeePerGas: BigInt(maxPriorityFeePerGas) }
      : { gasPrice: BigInt(gasPrice) };
  const transaction = {
    ...rest,
    ...fees,
    chainId,
    value: BigInt(value),
    gas: BigInt(gas),
  } as TransactionSerializable;
  const signedTransaction = await signWith(platform, signer, (account) =>
    account.signTransaction(transaction),
  );
  const { r, s, yParity } = parseTransaction(signedTransaction);
  return { signature: serializeSignature({ r, s, yParity } as Signature), signedTransaction };
}
