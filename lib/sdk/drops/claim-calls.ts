import { type Address, type Client, encodeFunctionData } from "viem";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import type { ClaimTerms } from "../../protocol/api/drops.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { editionAbi } from "../../protocol/generated/edition.abi.ts";
import { approvalCalls, assertFunds } from "../transactions/approval-calls.ts";
import type { Call } from "../transactions/send-call.ts";

export type Order = { payer: Address; to: Address; quantity: bigint; tokenId: bigint | null };

/** The transactions that claim on the terms that the wallet was shown. If the terms have changed, the claim reverts. */
export async function claimCalls(
  client: Client,
  drop: Token,
  { claimable, currency: unit, onchain }: ClaimTerms,
  { payer, to, quantity, tokenId }: Order,
): Promise<Call[]> {
  if (quantity < 1n || quantity > BigInt(claimable)) {
    throw new AppError("quota_reached", `This wallet can claim from 1 to ${claimable} now.`);
  }
  const { currency, allowlistProof: row } = onchain;
  const price = BigInt(onchain.pricePerToken);
  const proof = {
    ...row,
    quantityLimitPerWallet: BigInt(row.quantityLimitPerWallet),
    pricePerToken: BigInt(row.pricePerToken),
  };
  const rest = [quantity, currency, price, proof, "0x"] as const;
  const data =
    tokenId === null
      ? encodeFunctionData({ abi: dropAbi, functionName: "claim", args: [to, ...rest] })
      : encodeFunctionData({ abi: editionAbi, functionName: "claim", args: [to, tokenId, ...rest] });
  const claim = { to: drop.address, unit: drop, abi: dropAbi, data };

  const due = price * quantity;
  if (due > 0n && currency !== NATIVE_CURRENCY) {
    return [...(await approvalCalls(client, { currency, payer, spender: drop.address, due })), claim];
  }
  await assertFunds(client, payer, unit, due);
  return [{ ...claim, value: due }];
}
