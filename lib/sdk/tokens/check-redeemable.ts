import type { Address, Client } from "viem";
import { call } from "viem/actions";
import { explainFailure } from "../../protocol/chain/explain-failure.ts";
import { AppError } from "../../protocol/errors.ts";
import { askVerify } from "../../protocol/vouchers/ask-verify.ts";
import type { SignedPayload } from "../../protocol/vouchers/voucher-formats.ts";
import type { Call } from "../transactions/send-call.ts";

/** Refuses a dead voucher before an approval is paid for. Until then a simulation alone would fail for any voucher. */
export async function checkRedeemable(
  client: Client,
  payer: Address,
  voucher: SignedPayload,
  { to, data, value, abi, unit }: Call,
): Promise<void> {
  if ((await askVerify(client, to as Address, voucher)).accepted) return;
  await call(client, { account: payer, to, data, value, blockTag: "pending" }).catch((error: unknown) => {
    throw new AppError("transaction_failed", explainFailure(error, abi, unit));
  });
}
