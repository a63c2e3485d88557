"use client";

import { ArrowLeftRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { getBlockNumber, getCode } from "viem/actions";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { useSettings } from "@/components/data/settings.ts";
import { chainNeedingFirstBlock, FirstBlockPrompt } from "@/components/tokens/history/first-block.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { AddressField } from "@/components/ui/fields.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/web3/chain-field.tsx";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { planGateway } from "@/lib/sdk/bridge/deploy-gateway.ts";

type Side = { chainId: number; gateway: Address; fromBlock?: number };

export function SetupForm({ signer }: { signer: Address }): ReactNode {
  const [one, other] = useSettings().chains;
  const [first, setFirst] = useState<Side>();
  const [second, setSecond] = useState<Side>();
  const save = useApiWrite("PUT /api/v1/bridge");
  if (!one || !other) {
    return (
      <Card flush>
        <Empty icon={ArrowLeftRight} title="A bridge needs two chains">
          Add another to COUNTERSIGN_CHAINS.
        </Empty>
      </Card>
    );
  }
  const chainIdNeedingBlock = chainNeedingFirstBlock(save.error);
  function startFrom(fromBlock: number): void {
    if (!first || !second) return;
    const withFirstBlock = (side: Side): Side =>
      side.chainId === chainIdNeedingBlock ? { ...side, fromBlock } : side;
    setFirst(withFirstBlock(first));
    setSecond(withFirstBlock(second));
    save.mutate({ body: { sides: [withFirstBlock(first), withFirstBlock(second)], assets: [] } });
  }
  return (
    <>
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <SideForm title="One side" chainId={one.id} signer={signer} side={first} onReady={setFirst} />
        <SideForm
          title="The other side"
          chainId={other.id}
          signer={signer}
          side={second}
          onReady={setSecond}
        />
      </div>
      {chainIdNeedingBlock === undefined ? (
        <ErrorNotice error={save.error} />
      ) : (
        <FirstBlockPrompt chainId={chainIdNeedingBlock} contract="the gateway" onAnswer={startFrom} />
      )}
      <FormFooter note="Next you add the assets that it carries, and their liquidity.">
        <Button
          variant="primary"
          disabled={!first || !second}
          busy={save.isPending}
          onClick={() => first && second && save.mutate({ body: { sides: [first, second], assets: [] } })}
        >
          Start the bridge
        </Button>
      </FormFooter>
    </>
  );
}

const schema = z.object({ chainId: field.chainId, protocolToken: field.recipient.optional() });

type SideProps = { title: string; chainId: number; signer: Address; side?: Side; onReady(side: Side): void };

function SideForm({ title, chainId, signer, side, onReady }: SideProps): ReactNode {
  const form = useSchemaForm(schema, { chainId });
  const transaction = useTransaction();

  function deploy({ chainId, protocolToken }: z.output<typeof schema>): void {
    transaction.send({
      chainId,
      async calls({ reader, account }) {
        const { gateway, calls } = await planGateway(reader, { signer, admin: account, protocolToken });
        // A gateway that is already deployed may have taken deposits, so the server must search for its first
        // block.
        const head = Number(await getBlockNumber(reader));
        const isNew = !(await getCode(reader, { address: gateway }));
        if (isNew || side?.gateway !== gateway || side.chainId !== chainId)
          onReady({ chainId, gateway, fromBlock: isNew ? head : undefined });
        return calls;
      },
    });
  }
  return (
    <Card
      title={title}
      description="Your wallet deploys its contracts, and is their admin. If it stops half way, press again."
    >
      <Form form={form} onSubmit={deploy}>
        <ChainField />
        <AddressField
          name="protocolToken"
          label="Protocol token"
          optional
          hint="It gets a connector of its own."
        />
        <TransactionNotice transaction={transaction} />
        {side && !transaction.progress && !transaction.error && (
          <Notice tone="good">{`Its gateway is at ${side.gateway}.`}</Notice>
        )}
        <FormFooter>
          <TransactionButton type="submit" variant="secondary" transaction={transaction}>
            Deploy gateway
          </TransactionButton>
        </FormFooter>
      </Form>
    </Card>
  );
}
