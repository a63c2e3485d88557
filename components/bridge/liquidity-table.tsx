"use client";

import { Coins } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { erc20Abi, zeroAddress, zeroHash } from "viem";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { AmountField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { ChainName } from "@/components/web3/on-chain.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { isBelow, parseAmount } from "@/lib/protocol/amount.ts";
import type { Bridge, Holding } from "@/lib/protocol/api/bridge.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { connectorAbi } from "@/lib/protocol/generated/connector.abi.ts";
import { custodyAbi } from "@/lib/protocol/generated/custody.abi.ts";
import { contractCall } from "@/lib/sdk/transactions/send-call.ts";
import { AssetDialog, LimitsDialog } from "./settings-dialogs.tsx";

type Row = Holding & { chainId: number; minimum: string; inCustody: boolean };

const columns: Column<Row>[] = [
  {
    header: "Asset",
    cell: ({ symbol, whitelisted }) => (
      <span className="font-medium">
        {symbol} {!whitelisted && <Badge tone="warn">Not whitelisted</Badge>}
      </span>
    ),
  },
  { header: "Network", cell: ({ chainId }) => <ChainName chainId={chainId} /> },
  { header: "Minimum", kind: "figure", cell: ({ minimum }) => <Amount value={minimum} /> },
  { header: "Free", kind: "figure", cell: ({ free }) => <Amount value={free} /> },
  {
    header: "Actions",
    kind: "actions",
    cell: (row) => (
      <span className="inline-flex gap-1.5">
        {row.inCustody && <WhitelistDialog {...row} />}
        <AddDialog {...row} />
        {row.address === zeroAddress ? <WithdrawCoinsDialog {...row} /> : <WithdrawDialog {...row} />}
      </span>
    ),
  },
];

export function LiquidityTable({ bridge }: { bridge: Bridge }): ReactNode {
  const rows = bridge.assets.flatMap(({ on, minimum }) =>
    ([0, 1] as const).map((at) => ({
      ...on[at],
      minimum,
      chainId: bridge.sides[at].chainId,
      inCustody: on[at].holder === bridge.sides[at].custody,
    })),
  );
  const empty = (
    <Empty icon={Coins} title="It carries nothing yet">
      Map the chains' own coins first, since the bridge pays its gas from them.
    </Empty>
  );
  return (
    <Card
      flush
      title="Liquidity"
      description="Free is what is held and confirmed, less what may have to be refunded."
      actions={
        <>
          <LimitsDialog bridge={bridge} />
          <AssetDialog bridge={bridge} />
        </>
      }
    >
      <Table
        label="Liquidity"
        columns={columns}
        rows={rows}
        rowKey={({ chainId, address }) => chainId + address}
        empty={empty}
      />
    </Card>
  );
}

function WhitelistDialog({ chainId, address, symbol, holder, whitelisted }: Row): ReactNode {
  const verb = whitelisted ? "Unlist" : "Whitelist";
  return (
    <TransactionDialog
      trigger={<Button size="small">{verb}</Button>}
      title={`${verb} ${symbol}`}
      description="The gateway takes deposits only of whitelisted tokens. Those that it took go on either way."
      chainId={chainId}
      schema={z.object({})}
      toCall={() =>
        contractCall(
          { to: holder },
          { abi: custodyAbi, functionName: whitelisted ? "unwhitelist" : "whitelist", args: [address] },
        )
      }
      submit={`${verb} token`}
      done="The whitelist is changed"
    />
  );
}

function AddDialog(row: Row): ReactNode {
  const { chainId, address, symbol, holder } = row;
  return (
    <TransactionDialog
      trigger={<Button size="small">Add</Button>}
      title={`Add ${symbol} liquidity`}
      description="It comes from your wallet, and is at risk if the bridge's key leaks."
      chainId={chainId}
      schema={z.object({ amount: field.positiveAmount })}
      toCall={({ amount }) =>
        address === zeroAddress
          ? { to: holder, data: "0x", abi: [], value: parseAmount(amount, row) }
          : contractCall(
              { to: address, unit: row },
              { abi: erc20Abi, functionName: "transfer", args: [holder, parseAmount(amount, row)] },
            )
      }
      expectedLog={address === zeroAddress ? undefined : { token: address }}
      submit="Add liquidity"
      done="The liquidity is added"
    >
      <AmountField name="amount" label="Amount" suffix={symbol} />
    </TransactionDialog>
  );
}

const withdrawalSchema = ({ free }: Row) =>
  z.object({
    amount: field.positiveAmount.refine((amount) => !isBelow(free, amount), `Only ${free} is free.`),
  });

function WithdrawDialog(row: Row): ReactNode {
  const { chainId, address, symbol, holder: to, inCustody } = row;
  return (
    <TransactionDialog
      trigger={<Button size="small">Withdraw</Button>}
      title={`Withdraw ${symbol}`}
      description="It goes to your wallet, which must be the gateway's admin."
      chainId={chainId}
      schema={withdrawalSchema(row)}
      toCall={({ amount }, { account }) =>
        inCustody
          ? contractCall(
              { to },
              {
                abi: custodyAbi,
                functionName: "withdraw",
                args: [account, address, parseAmount(amount, row)],
              },
            )
          : contractCall(
              { to },
              {
                abi: connectorAbi,
                functionName: "withdraw",
                args: [account, parseAmount(amount, row), zeroHash],
              },
            )
      }
      submit="Withdraw liquidity"
      done="The liquidity is withdrawn"
    >
      <AmountField name="amount" label="Amount" suffix={symbol} />
    </TransactionDialog>
  );
}

function WithdrawCoinsDialog(row: Row): ReactNode {
  const [open, setOpen] = useState(false);
  const to = useUser()?.address ?? "";
  const withdraw = useApiWrite("POST /api/v1/bridge/withdrawals", () => {
    toast.success("The withdrawal is on its way");
    setOpen(false);
  });
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      trigger={<Button size="small">Withdraw</Button>}
      title={`Withdraw ${row.symbol}`}
      description="The server sends it to your wallet. Leave enough for the bridge's gas."
    >
      <Form
        form={useSchemaForm(withdrawalSchema(row))}
        onSubmit={({ amount }) => withdraw.mutate({ body: { chainId: row.chainId, to, amount } })}
      >
        <AmountField name="amount" label="Amount" suffix={row.symbol} />
        <WriteFooter write={withdraw}>Withdraw liquidity</WriteFooter>
      </Form>
    </Dialog>
  );
}
