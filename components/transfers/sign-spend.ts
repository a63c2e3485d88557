import { type Address, erc20Abi } from "viem";
import { readContract } from "viem/actions";
import { describeAmount } from "@/lib/protocol/amount.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { type TransferKind, toHolderMessage } from "@/lib/protocol/signatures/authorizations.ts";
import { type Domain, readDomain } from "@/lib/protocol/signatures/read-domain.ts";
import { signatureNormalizer } from "@/lib/protocol/signatures/token-signatures.ts";
import { signAuthorization, windowUntil } from "@/lib/sdk/tokens/sign-authorization.ts";
import type { Wallet } from "@/lib/sdk/transactions/send-call.ts";
import { nextNonce, type SignedSpend, storeAuthorization } from "./authorization-storage.ts";

type Spend = { value: bigint; validUntil?: string } & (
  | { kind: TransferKind; to: Address }
  | { kind: "burnWithAuthorize" }
);

/** Has the wallet sign a transfer or a burn, and stores the authorization in this browser. */
export async function signSpend(wallet: Wallet, token: Token, spend: Spend): Promise<SignedSpend> {
  // A link (which has `validUntil`) may be funded later. Any other spend needs the balance now: the relayer
  // would refuse it, and its signature would stay valid.
  if (!spend.validUntil) await assertBalance(wallet, token, spend.value);
  const domain = await readDomain(wallet, token.address);
  const signed = await sign(wallet, domain, spend);
  const unit = { symbol: token.symbol, decimals: token.decimals };
  storeAuthorization({ ...signed, unit });

  // This throws for a smart wallet that is not deployed. Its signature is stored first, since it becomes valid later.
  const normalize = signatureNormalizer(wallet, token.address, domain);
  return { ...signed, signature: await normalize(signed.signature, toHolderMessage(signed)) };
}

async function assertBalance(wallet: Wallet, token: Token, value: bigint): Promise<void> {
  const balance = await readContract(wallet, {
    address: token.address,
    abi: erc20Abi,
    functionName: "balanceOf",
    args: [wallet.account.address],
  });
  if (balance >= value) return;
  throw new AppError(
    "insufficient_balance",
    `This wallet has ${describeAmount(balance, token)}, which is less than ${describeAmount(value, token)}.`,
  );
}

function sign(wallet: Wallet, domain: Domain, spend: Spend): Promise<SignedSpend> {
  const from = wallet.account.address;
  const fields = { from, value: String(spend.value), nonce: nextNonce(from) };
  const [start, end] = windowUntil(spend.validUntil);
  const inclusive = { ...fields, createTime: start, expireTime: end };
  const exclusive = { ...fields, validAfter: start, validBefore: end };
  switch (spend.kind) {
    case "burnWithAuthorize":
      return signAuthorization(wallet, domain, spend.kind, inclusive);
    case "transferWithAuthorize":
      return signAuthorization(wallet, domain, spend.kind, { ...inclusive, to: spend.to });
    case "transferWithAuthorization":
      return signAuthorization(wallet, domain, spend.kind, { ...exclusive, to: spend.to });
  }
}
