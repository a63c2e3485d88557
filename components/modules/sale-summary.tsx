"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { useConfig, useConnection } from "wagmi";
import { z } from "zod";
import type { ContractRef } from "@/components/contracts/function-list.tsx";
import { PriceFields } from "@/components/tokens/price-fields.tsx";
import { Button } from "@/components/ui/button.tsx";
import { AddressField, AmountField, TimeField } from "@/components/ui/fields.tsx";
import { WithLocalTimes } from "@/components/ui/time.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { NATIVE_CURRENCY } from "@/lib/protocol/address.ts";
import { describeAmount, formatAmount, type Unit } from "@/lib/protocol/amount.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { toIso } from "@/lib/protocol/time.ts";
import { buyCalls, type OpenSale, readSale, saleTermsCall } from "@/lib/sdk/modules/sale-calls.ts";

/** Shows the sale module's terms in whole tokens, above the module's raw functions. */
export function SaleSummary({ core, isOwner }: { core: ContractRef; isOwner: boolean }): ReactNode {
  const client = useConfig().getClient({ chainId: core.chainId });
  const { data } = useQuery({
    queryKey: ["sale", core],
    queryFn: () => readSale(client, core.address),
    refetchInterval: 5_000,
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
      {isOwner && <TermsDialog core={core} open={data} />}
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
          toCall={({ amount }, { reader, account }) => buyCalls(reader, data, account, amount)}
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
  price: field.amount.optional(),
  currencyAddress: field.address.optional(),
  recipient: field.recipient,
  perWallet: field.positiveAmount.optional(),
  startsAt: field.time.optional(),
  endsAt: field.futureTime.optional(),
});

/**
 * The form starts from the current terms, so that adding stock does not make the token free. The stock is
 * left blank, because each sale changes it.
 */
function toInput({ sale, currency, token }: OpenSale): z.input<typeof terms> {
  const shown = (amount: bigint, unit: Unit): string => (amount ? formatAmount(amount, unit) : "");
  return {
    available: "",
    price: shown(sale.price, currency),
    currencyAddress: sale.currency === NATIVE_CURRENCY ? "" : sale.currency,
    recipient: sale.recipient,
    perWallet: shown(sale.perWallet, token),
    startsAt: sale.startsAt ? toIso(sale.startsAt) : "",
    endsAt: sale.endsAt ? toIso(sale.endsAt) : "",
  };
}

function TermsDialog({ core, open }: { core: ContractRef; open: OpenSale }): ReactNode {
  const { token, sale } = open;
  const me = useConnection().address;
  return (
    <TransactionDialog
      trigger={<Button size="small">Set the terms</Button>}
      title="Set the sale's terms"
      description="They replace the old ones. Each token that is sold is a new one."
      chainId={core.chainId}
      schema={terms}
      defaults={sale.recipient === zeroAddress ? { recipient: me } : toInput(open)}
      toCall={async (given, { reader }) => [await saleTermsCall(reader, core.address, given)]}
      submit="Set terms"
      done="The terms are set"
    >
      <AmountField
        name="available"
        label="For sale"
        suffix={token.symbol}
        hint={`In place of the ${describeAmount(sale.available, token)} left now.`}
      />
      <PriceFields token={core} />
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
