"use client";

import type { ReactNode } from "react";
import type { Hex } from "viem";
import { z } from "zod";
import { request } from "@/components/data/api.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { AmountField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { MainAction } from "@/components/web3/main-action.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { describeAmount, groupDigits, parseAmount, totalPriceUp } from "@/lib/protocol/amount.ts";
import type { Campaign, Eligibility } from "@/lib/protocol/api/campaigns.ts";
import { positiveAmount } from "@/lib/protocol/api/core/fields.ts";
import type { SignedVoucher } from "@/lib/protocol/api/vouchers.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { amountDue } from "@/lib/protocol/vouchers/voucher-formats.ts";
import { assertFunds } from "@/lib/sdk/transactions/approval-calls.ts";
import { mintCalls } from "@/lib/sdk/vouchers/mint-calls.ts";

const schema = z.object({ quantity: positiveAmount });

function costOf({ token, price, currency }: Campaign, quantity: string): bigint {
  return totalPriceUp(parseAmount(quantity, token), parseAmount(price, currency), token.decimals);
}

function describeCost(campaign: Campaign, quantity: string): string {
  if (campaign.gasless) return "It costs you nothing, not even gas.";
  try {
    const cost = costOf(campaign, quantity.trim());
    return cost === 0n
      ? "Your wallet pays only gas."
      : `Your wallet pays ${describeAmount(cost, campaign.currency)} and gas.`;
  } catch {
    return "Enter a quantity to see its price.";
  }
}

type Props = { campaign: Campaign; eligibility: Eligibility; label?: string; onMinted(uid: Hex): void };

export function ClaimForm({
  campaign,
  eligibility: { claimable, voucher },
  label = "Claim",
  onMinted,
}: Props): ReactNode {
  const { id, token, currency } = campaign;
  const form = useSchemaForm(schema, { quantity: claimable });
  const transaction = useTransaction();
  // A free claim of an ERC-20 takes the whole allowance, and a voucher that is already issued keeps its quantity.
  const canChoose = !voucher && (token.standard === "erc20" ? campaign.price !== "0" : claimable !== "1");
  const quantity = canChoose ? form.watch("quantity") : claimable;

  function claim(): void {
    let uid: Hex;
    async function getVoucher(): Promise<SignedVoucher> {
      const issued = await request("POST /api/v1/campaigns/:id/claim", {
        params: { id },
        body: { quantity },
      });
      uid = issued.payload.uid;
      return issued;
    }

    transaction.send({
      chainId: token.chainId,
      relay:
        campaign.gasless &&
        (async () => {
          const { payload, signature } = await getVoucher();
          return {
            kind: "mintWithSignature",
            chainId: token.chainId,
            contract: token.address,
            message: payload,
            signature,
          };
        }),
      async calls({ reader, account }) {
        // The funds are checked first, because a voucher's quantity cannot be lowered once it is signed.
        const cost = costOf(campaign, quantity.trim());
        await assertFunds(reader, account, currency, cost);
        const issued = await getVoucher();
        if (amountDue(issued.payload) !== cost) {
          throw new AppError(
            "quota_reached",
            "This wallet already has a voucher for another quantity. Check it, and claim again.",
          );
        }
        return mintCalls(reader, { payer: account, contract: token.address, unit: token }, [issued]);
      },
      onMined: () => onMinted(uid),
    });
  }

  return (
    <Form form={form} onSubmit={claim}>
      {canChoose ? (
        <AmountField
          name="quantity"
          label="Quantity"
          suffix={token.symbol}
          hint={`Up to ${groupDigits(claimable)}.`}
        />
      ) : (
        <div className="rounded-xl bg-sunken px-4 py-3">
          <p className="text-[13px] text-muted">You can claim</p>
          <p className="wrap-anywhere font-semibold text-xl tracking-tight">
            <Amount value={claimable} symbol={token.symbol} exact />
          </p>
        </div>
      )}
      <MainAction
        transaction={transaction}
        walletless={campaign.gasless}
        note={describeCost(campaign, quantity)}
      >
        {label}
      </MainAction>
    </Form>
  );
}
