"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { readContract } from "viem/actions";
import { useConfig, useConnection } from "wagmi";
import { z } from "zod";
import type { Target } from "@/components/contracts/function-list.tsx";
import { PriceFields } from "@/components/tokens/price-fields.tsx";
import { Button } from "@/components/ui/button.tsx";
import { AddressField, AmountField, TimeField } from "@/components/ui/fields.tsx";
import { WithLocalTimes } from "@/components/ui/time.tsx";
import { TransactionDialog } from "@/components/wallet/transaction-dialog.tsx";
import { NATIVE_CURRENCY } from "@/lib/protocol/address.ts";
import { describeAmount, parseAmount, type Unit } from "@/lib/protocol/amount.ts";
import * as field from "@/lib/protocol/api/fields.ts";
import { saleModuleAbi as abi } from "@/lib/protocol/generated/sale-module.abi.ts";
import { toIso, toSeconds } from "@/lib/protocol/time.ts";
import { buyCalls, readUnit } from "@/lib/sdk/sale-calls.ts";
import { contractCall } from "@/lib/sdk/send-call.ts";

/** The sale in whole tokens, over the module's plain functions. */
export function SaleSummary({ core, isOwner }: { core: Target; isOwner: boolean }): ReactNode {
  const client = useConfig().getClient({ chainId: core.chainId });
  const { data } = useQuery({
    queryKey: ["sale", core],
    async queryFn() {
      const sale = await readContract(client, { address: core.address, abi, functionName: "getSale" });
      const currency = await readUnit(
        client,
        sale.currency === zeroAddress ? NATIVE_CURRENCY : sale.currency,
      );
      return { sale, currency, token: { ...core, ...(await readUnit(client, core.address)) } };
    },
  });
  if (!data) return null;
  const { sale, currency, token } = data;
  const each = `${describeAmount(sale.price, currency)} each`;
  const window = `${sale.startsAt ? `, from ${toIso(sale.startsAt)}` : ""}${sale.endsAt ? `, until ${toIso(sale.endsAt)}` : ""}`;
  return (
    <div className="flex flex-wrap items-center gap-2 border-b px-5 py-3">
      <p className="min-w-48 flex-1">
        <WithLocalTimes
          text={
            sale.available
              ? `${describeAmount(sale.available, token)} for sale, at ${each}${window}.`
              : "Nothing is for sale."
          }
        />
      </p>
      {isOwner && <TermsDialog token={token} />}
      {sale.available > 0n && (
        <TransactionDialog
          trigger={
            <Button size="small" variant="primary">
              Buy
            </Button>
          }
          title={`Buy ${token.symbol}`}
          description={`You pay ${each}. If the price changes first, nothing is bought.`}
          chainId={core.chainId}
          schema={z.object({ amount: field.positiveAmount })}
          toCall={({ amount }, { reader, account }) =>
            buyCalls(reader, token, sale, account, parseAmount(amount, token))
          }
          submit={`Buy ${token.symbol}`}
          done="The tokens are yours"
        >
          <AmountField name="amount" label="Amount" suffix={token.symbol} />
        </TransactionDialog>
      )}
    </div>
  );
}

const terms = z.object({
  available: field.amount,
  price: field.amount.default("0"),
  currencyAddress: field.address.default(NATIVE_CURRENCY),
  recipient: field.recipient,
  perWallet: field.positiveAmount.default("0"),
  startsAt: field.time.transform(toSeconds).default(0),
  endsAt: field.futureTime.transform(toSeconds).default(0),
});

function TermsDialog({ token }: { token: Target & Unit }): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Set the terms</Button>}
      title="Set the sale's terms"
      description="They replace the old ones. Each token that is sold is a new one."
      chainId={token.chainId}
      schema={terms}
      defaults={{ recipient: useConnection().address }}
      toCall={async ({ currencyAddress: currency, ...given }, { reader }) => {
        const sale = {
          currency,
          recipient: given.recipient,
          price: parseAmount(given.price, await readUnit(reader, currency)),
          available: parseAmount(given.available, token),
          perWallet: parseAmount(given.perWallet, token),
          startsAt: BigInt(given.startsAt),
          endsAt: BigInt(given.endsAt),
        };
        return [contractCall({ to: token.address }, { abi, functionName: "setSale", args: [sale] })];
      }}
      submit="Set terms"
      done="The terms are set"
    >
      <AmountField name="available" label="For sale" suffix={token.symbol} />
      <PriceFields token={token} />
      <AddressField name="recipient" label="Pay to" />
      <AmountField
        name="perWallet"
        label="Most for one wallet"
        optional
        suffix={token.symbol}
        hint="Earlier sales count too."
      />
      <TimeField name="startsAt" label="Starts" optional />
      <TimeField name="endsAt" label="Ends" optional />
    </TransactionDialog>
  );
}
