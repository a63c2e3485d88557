import { type Address, erc20Abi } from "viem";
import { readContract } from "viem/actions";
import { describeAmount } from "@/lib/protocol/amount.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { readDomain } from "@/lib/protocol/signatures/read-domain.ts";
import { signAuthorization, windowUntil } from "@/lib/sdk/tokens/sign-authorization.ts";
import type { Wallet } from "@/lib/sdk/transactions/send-call.ts";
import { nextNonce, type StoredAuthorization, storeAuthorization } from "./authorization-storage.ts";

/** A spend with no `to` is a burn. */
type Spend = { to?: Address; value: bigint; validUntil?: string };

/** Has the wallet sign a transfer or a burn, and stores the authorization in this browser. */
export async function signSpend(
  wallet: Wallet,
  token: Token,
  { to, value, validUntil }: Spend,
): Promise<StoredAuthorization> {
  const from = wallet.account.address;
  // A link (which has `validUntil`) may be funded later. Any other spend needs the balance now: the relayer
  // would refuse it, and its signature would stay valid.
  const balance = validUntil
    ? value
    : await readContract(wallet, {
        address: token.address,
        abi: erc20Abi,
        functionName: "balanceOf",
        args: [from],
      });
  if (balance < value) {
    throw new AppError(
      "insufficient_balance",
      `This wallet has ${describeAmount(balance, token)}, which is less than ${describeAmount(value, token)}.`,
    );
  }
  const domain = await readDomain(wallet, token.address);
  const [createTime, expireTime] = windowUntil(validUntil);
  const message = { from, value: String(value), createTime, expireTime, nonce: nextNonce(from) };
  const authorization = to
    ? await signAuthorization(wallet, domain, "transferWithAuthorize", { ...message, to })
    : await signAuthorization(wallet, domain, "burnWithAuthorize", message);

  const signed = { ...authorization, unit: { symbol: token.symbol, decimals: token.decimals } };
  storeAuthorization(signed);
  return signed;
}
