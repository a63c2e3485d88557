"use client";

import type { ReactNode } from "react";
import type { Address } from "viem";
import { z } from "zod";
import { ContractLink } from "@/components/contracts/contract-link.tsx";
import { useApi } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { Badge } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import type { Bridge } from "@/lib/protocol/api/bridge.ts";
import { gatewayAbi as abi } from "@/lib/protocol/generated/gateway.abi.ts";
import { contractCall } from "@/lib/sdk/transactions/send-call.ts";
import { LiquidityTable } from "./liquidity-table.tsx";
import { MessageTable } from "./message-table.tsx";
import { SetupForm } from "./setup-form.tsx";

export function GatewayView(): ReactNode {
  const { data, error } = useApi("GET /api/v1/bridge", {});
  if (!data) return error ? <ErrorNotice error={error} /> : <Skeleton />;
  const { signer, bridge } = data;
  return (
    <>
      <Notice tone="warn">
        This bridge is one trusted operator, not a threshold network. Whoever holds this server's key can pay
        out all its liquidity.
      </Notice>
      {bridge ? (
        <>
          <div className="grid gap-5 lg:grid-cols-2">
            {bridge.sides.map((side) => (
              <SideCard key={side.chainId} {...side} signer={signer} />
            ))}
          </div>
          <LiquidityTable bridge={bridge} />
          <MessageTable />
        </>
      ) : (
        <SetupForm signer={signer} />
      )}
    </>
  );
}

function SideCard({
  chainId,
  gateway,
  custody,
  paused,
  signer,
}: Bridge["sides"][0] & { signer: Address }): ReactNode {
  const { name } = useChain(chainId);
  const verb = paused ? "Resume" : "Pause";
  const toggle = (
    <TransactionDialog
      trigger={<Button size="small">{verb}</Button>}
      title={`${verb} the gateway on ${name}`}
      description="While it is paused it takes no deposit, and its deliveries and refunds wait."
      chainId={chainId}
      schema={z.object({})}
      toCall={() => contractCall({ to: gateway }, { abi, functionName: paused ? "unpause" : "pause" })}
      submit={`${verb} gateway`}
      done={paused ? "The gateway is open" : "The gateway is paused"}
    />
  );
  return (
    <Card title={name} actions={toggle}>
      <Facts
        facts={{
          Status: <Badge tone={paused ? "warn" : "good"}>{paused ? "Paused" : "Open"}</Badge>,
          Gateway: <ContractLink chainId={chainId} address={gateway} kind="gateway" />,
          Custody: <ContractLink chainId={chainId} address={custody} kind="custody" />,
          "The server's key": <OnChain chainId={chainId} value={signer} />,
        }}
      />
    </Card>
  );
}
