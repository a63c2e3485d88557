"use client";

import { type ReactNode, useRef } from "react";
import { getBlockNumber, getCode } from "viem/actions";
import { useApiWrite } from "@/components/data/api.ts";
import { chainNeedingFirstBlock, FirstBlockPrompt } from "@/components/tokens/history/first-block.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import type { HubRequest } from "@/lib/protocol/api/totems.ts";
import { planTotems } from "@/lib/sdk/totems/deploy-totems.ts";

export function DeployHub({ chainId }: { chainId: number }): ReactNode {
  const transaction = useTransaction();
  const save = useApiWrite("POST /api/v1/totem-hub");
  const planned = useRef<HubRequest>(undefined);
  const register = (given?: { fromBlock: number }): void =>
    planned.current && save.mutate({ body: { ...planned.current, ...given } });

  function deploy(): void {
    transaction.send({
      chainId,
      label: "Deploy the hub",
      async calls({ reader, account }) {
        const head = Number(await getBlockNumber(reader));
        const { addresses, calls } = await planTotems(reader, account);
        // A market from an earlier visit is older than the current block, so the server must search for its
        // first block.
        const isNew = !(await getCode(reader, { address: addresses.market }));
        if (planned.current?.addresses.market !== addresses.market)
          planned.current = { chainId, addresses, fromBlock: isNew ? head : undefined };
        if (calls.length === 0) register();
        return calls;
      },
      onMined: () => register(),
      followUp: ({ isLast }) =>
        isLast && planned.current ? { kind: "addHub", hub: planned.current } : undefined,
    });
  }

  if (chainNeedingFirstBlock(save.error) !== undefined) {
    return (
      <div className="text-left">
        <FirstBlockPrompt
          chainId={chainId}
          contract={`the market at ${planned.current?.addresses.market}`}
          onAnswer={(fromBlock) => register({ fromBlock })}
        />
      </div>
    );
  }
  return (
    <div className="flex flex-col items-center gap-3">
      <TransactionNotice transaction={transaction} />
      <ErrorNotice error={save.error} />
      <TransactionButton transaction={transaction} onClick={deploy} disabled={save.isPending}>
        Deploy the hub
      </TransactionButton>
    </div>
  );
}
