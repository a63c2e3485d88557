import { type Address, decodeFunctionData, erc20Abi } from "viem";
import type { Chain } from "../../../platform/chain/chains.ts";
import { isNodeFailure } from "../../../platform/chain/failures.ts";
import { describeAmount } from "../../../protocol/amount.ts";
import { causesOf } from "../../../protocol/causes.ts";
import {
  bitOf,
  PERMIT2,
  permit2Abi,
  proxyAbi,
  TRANSFER_FAILED,
  wordOf,
  X402_PROXY,
} from "../../../protocol/x402/permit2.ts";
import type { CheckedPayment } from "../check-payment.ts";
import type { Refusal } from "../refusal.ts";
import { coversPrice } from "./spends-of.ts";

const NONCE_SPENT: Refusal = {
  reason: "invalid_transaction_state",
  message: "Its Permit2 nonce was already used or cancelled.",
};

/**
 * Refuses those Permit2 payments whose fault the relayer's simulation would miss or could not name. A token can take a
 * fee, or move nothing, without a revert, and Permit2 gives one reason for every transfer that fails.
 */
export async function screenPermit2<Checked extends CheckedPayment>(
  chain: Chain,
  payments: Checked[],
  mayHaveLanded: (payment: Checked) => boolean,
): Promise<Map<Checked, Refusal>> {
  const refusals = new Map<Checked, Refusal>();
  await Promise.all(
    payments.map(async (checked) => {
      const refusal = checked.payment.permit2 && (await findRefusal(chain, checked));
      // Finding out what spent a nonce takes many requests, so it is left to the payments for which it matters.
      if (refusal && !(refusal === NONCE_SPENT && mayHaveLanded(checked))) refusals.set(checked, refusal);
    }),
  );
  return refusals;
}

async function findRefusal(chain: Chain, checked: CheckedPayment): Promise<Refusal | undefined> {
  const { asset, draft, payment } = checked;
  const { from, to, nonce } = payment.authorization;
  const [bitmap, balance, allowance, before, settled, after] = await rehearse(chain, checked);
  if (isNodeFailure(bitmap.error)) throw bitmap.error;
  if ((bitmap.result ?? 0n) & bitOf(BigInt(nonce))) return NONCE_SPENT;

  const price = describeAmount(draft.amount, asset);
  if (settled.status === "success") {
    const received = (after.result ?? 0n) - (before.result ?? 0n);
    if (from === to || coversPrice(received, draft.amount)) return undefined;
    return {
      reason: "invalid_payment_requirements",
      message: `${asset.symbol} would deliver ${describeAmount(received > 0n ? received : 0n, asset)} of the ${price} that it is asked to. Only a token that delivers the exact price can be paid in.`,
    };
  }

  if (!causesOf(settled.error).some(({ reason }) => reason === TRANSFER_FAILED)) return undefined;
  if (balance.status === "success" && balance.result < draft.amount) {
    const message = `This costs ${price}, but the wallet has ${describeAmount(balance.result, asset)}.`;
    return { reason: "insufficient_funds", message };
  }
  if (allowance.status === "success" && allowance.result < draft.amount) {
    const message = `The wallet must first approve Permit2, at ${PERMIT2}, for at least ${price}.`;
    return { reason: "permit2_allowance_required", message };
  }
  return undefined;
}

/** Settles the payment in an `eth_call`, between readings of the recipient's balance. */
function rehearse({ client }: Chain, { asset: { address }, draft, payment }: CheckedPayment) {
  const { from, to, nonce } = payment.authorization;
  const balanceOf = (holder: Address) =>
    ({ address, abi: erc20Abi, functionName: "balanceOf", args: [holder] }) as const;
  return client.multicall({
    contracts: [
      { address: PERMIT2, abi: permit2Abi, functionName: "nonceBitmap", args: [from, wordOf(BigInt(nonce))] },
      balanceOf(from),
      { address, abi: erc20Abi, functionName: "allowance", args: [from, PERMIT2] },
      balanceOf(to),
      { address: X402_PROXY, abi: proxyAbi, ...decodeFunctionData({ abi: proxyAbi, data: draft.data }) },
      balanceOf(to),
    ],
    deployless: true,
    // The calls must share one request, and so one state.
    batchSize: 0,
  });
}
