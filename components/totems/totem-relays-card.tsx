"use client";

import { Cable } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { type Address, zeroAddress } from "viem";
import { useReadContract, useWatchAsset } from "wagmi";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { useToken } from "@/components/tokens/use-token.ts";
import { Badge } from "@/components/ui/badge.tsx";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { shortAddress } from "@/lib/protocol/address.ts";
import type { TotemDetail } from "@/lib/protocol/api/totems.ts";
import { explainFailure } from "@/lib/protocol/chain/explain-failure.ts";
import { totemsAbi } from "@/lib/protocol/generated/totems.abi.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { hubCall } from "@/lib/sdk/totems/totem-calls.ts";
import type { TotemProps } from "./totem-props.ts";

type Props = TotemProps & { address: Address };

export function TotemRelaysCard(props: TotemProps): ReactNode {
  const { chainId, relays: totemRelays } = props.totem;
  const columns: Column<TotemDetail["relays"][number]>[] = [
    { header: "Address", cell: ({ address }) => <OnChain chainId={chainId} value={address} /> },
    { header: "Standard", cell: ({ standard }) => standard },
    {
      header: "Trust",
      cell: ({ trusted }) =>
        trusted ? <Badge tone="good">From the hub's factory</Badge> : <Badge tone="bad">Untrusted</Badge>,
    },
    {
      header: "Actions",
      kind: "actions",
      cell: ({ address, trusted }) => (
        <span className="inline-flex gap-1.5">
          {trusted ? (
            <TrustedActions {...props} address={address} />
          ) : (
            <OptInDialog {...props} address={address} />
          )}
        </span>
      ),
    },
  ];
  return (
    <Card
      flush
      title="Relays"
      description="Its addresses in other standards. An untrusted one can move only the balances of holders who opt in to it."
    >
      <Table
        label="Relays"
        columns={columns}
        rows={totemRelays}
        rowKey={({ address }) => address}
        empty={<Empty icon={Cable} title="It has no ERC-20 address yet" />}
      />
    </Card>
  );
}

function TrustedActions({ totem: { chainId, ticker, decimals }, address, isCreator }: Props): ReactNode {
  const user = useUser();
  const followed = useToken({ chainId, address });
  const follow = useApiWrite("POST /api/v1/tokens");
  const onError = (error: Error): unknown => toast.error(explainFailure(error));
  const watch = useWatchAsset({ mutation: { onError } });
  return (
    <>
      {user && (
        <Button
          size="small"
          onClick={() => watch.mutate({ type: "ERC20", options: { address, symbol: ticker, decimals } })}
        >
          Add to wallet
        </Button>
      )}
      {followed.data && (
        <ButtonLink size="small" href={`/send?token=${chainId}:${address}`}>
          Send
        </ButtonLink>
      )}
      {followed.data && (
        <ButtonLink size="small" href={tokenPath({ chainId, address })}>
          Signers and gas
        </ButtonLink>
      )}
      {followed.error && (isCreator || user?.isOperator) && (
        <Button
          size="small"
          busy={follow.isPending}
          onClick={() => follow.mutate({ body: { chainId, address } }, { onError })}
        >
          Add to this server's tokens
        </Button>
      )}
    </>
  );
}

function OptInDialog({ hub, totem, address }: Props): ReactNode {
  const { chainId, ticker } = totem;
  const me = useUser()?.address;
  const optedIn = useReadContract({
    chainId,
    address: hub.addresses.totems,
    abi: totemsAbi,
    functionName: "hasOptedIn",
    args: [ticker, me ?? zeroAddress, address],
  }).data;
  if (!me || optedIn === undefined) return null;
  const verb = optedIn ? "Opt out" : "Opt in";
  return (
    <TransactionDialog
      trigger={<Button size="small">{verb}</Button>}
      title={`${verb}: ${shortAddress(address)}`}
      description={
        optedIn
          ? "It will no longer be able to act for you."
          : `This address will be able to transfer or burn all your ${ticker} and mint in your name, at any time and without asking. Nobody has reviewed it.`
      }
      chainId={chainId}
      schema={z.object({})}
      toCall={() => hubCall(hub, totem, "setRelayOptIn", [ticker, address, !optedIn])}
      submit={verb}
      done={optedIn ? "You have opted out" : "You have opted in"}
      danger={!optedIn}
    />
  );
}
