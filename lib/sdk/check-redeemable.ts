import { type Address, type Client, decodeFunctionData } from "viem";
import { call, readContract } from "viem/actions";
import { AppError } from "../protocol/errors.ts";
import { explainFailure } from "../protocol/explain-failure.ts";
import { tokenAbi } from "../protocol/generated/token.abi.ts";
import type { Call } from "./send-call.ts";

/** Refuses a dead voucher before an approval is paid for. Until then a simulation alone would fail for any voucher. */
export async function checkRedeemable(client: Client, payer: Address, mint: Call): Promise<void> {
  const { to, data, value, abi, unit } = mint;
  const { functionName, args } = decodeFunctionData({ abi: tokenAbi, data });
  if (!to || functionName !== "mintWithSignature") return;
  const blockTag = "pending";
  const [valid] = await readContract(client, {
    address: to,
    abi: tokenAbi,
    functionName: "verify",
    args,
    blockTag,
  });
  if (valid) return;
  await call(client, { account: payer, to, data, value, blockTag }).catch((error: unknown) => {
    throw new AppError("transaction_failed", explainFailure(error, abi, unit));
  });
}
