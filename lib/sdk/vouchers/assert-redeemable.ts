import type { Address, Client } from "viem";
import { call } from "viem/actions";
import { explainFailure } from "../../protocol/chain/explain-failure.ts";
import { AppError } from "../../protocol/errors.ts";
import { callVerify } from "../../protocol/vouchers/call-verify.ts";
import type { SignedPayload } from "../../protocol/vouchers/voucher-formats.ts";
import type { Call } from "../transactions/send-call.ts";

/**
 * Throws for a voucher that cannot be redeemed, before the payer spends gas on an approval. It asks `verify` first,
 * because a simulated mint fails for any voucher until its price is approved.
 */
export async function assertRedeemable(
  client: Client,
  payer: Address,
  voucher: SignedPayload,
  { to, data, value, abi, unit }: Call,
): Promise<void> {
  if ((await callVerify(client, to as Address, voucher)).accepted) return;
  await call(client, { account: payer, to, data, value, blockTag: "pending" }).catch((error: unknown) => {
    throw new AppError("transaction_failed", explainFailure(error, abi, unit), undefined, { cause: error });
  });
}
