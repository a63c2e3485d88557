"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { TextField } from "@/components/ui/fields.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { dropCall } from "@/lib/sdk/drops/drop-call.ts";
import { DetailsFields, detailsShape, detailsUri } from "./details.tsx";
import { RoyaltyFields, royaltyShape } from "./royalty-fields.tsx";
import type { DropProps } from "./use-drop.ts";

export function CollectionCard({ drop, isOwner }: DropProps & { isOwner: boolean }): ReactNode {
  const { chainId, description, metadata, royalty } = drop;
  const actions = (
    <>
      <DetailsDialog drop={drop} />
      <RoyaltyDialog drop={drop} />
      {!drop.closed && <CloseDialog drop={drop} />}
    </>
  );
  return (
    <Card title="Collection" actions={isOwner && actions}>
      <Facts
        facts={{
          Description: (
            <span className="font-normal">{metadata ? description || "None" : "Hosted elsewhere"}</span>
          ),
          Royalty: `${royalty.bps / 100}%`,
          "Royalties are paid to":
            royalty.bps > 0 ? <OnChain chainId={chainId} value={royalty.recipient} /> : null,
        }}
      />
    </Card>
  );
}

function DetailsDialog({ drop }: DropProps): ReactNode {
  const isOperator = useUser()?.isOperator;
  return (
    <TransactionDialog
      trigger={<Button size="small">Edit details</Button>}
      title="Edit the collection's details"
      description={
        drop.metadata
          ? "Marketplaces and the mint page show them. The cover stays unless you choose another."
          : "The present details are hosted elsewhere, and these replace them all, with any allowlists that they name."
      }
      chainId={drop.chainId}
      schema={z.object(detailsShape)}
      defaults={{ description: drop.description }}
      toCall={async ({ description, image }) => {
        const metadata = { name: drop.name, ...drop.metadata, description };
        return [dropCall(drop, "setContractURI", [await detailsUri({ metadata, image }, isOperator)])];
      }}
      submit="Save details"
      done="The details are saved"
    >
      <DetailsFields />
    </TransactionDialog>
  );
}

function RoyaltyDialog({ drop }: DropProps): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Change royalty</Button>}
      title="Change the royalty"
      description="It applies to every token that has no royalty of its own, including those already claimed."
      chainId={drop.chainId}
      schema={z.object(royaltyShape)}
      defaults={{ royalty: String(drop.royalty.bps / 100), royaltyRecipient: drop.royalty.recipient }}
      toCall={({ royalty, royaltyRecipient }, { account }) =>
        dropCall(drop, "setDefaultRoyaltyInfo", [royaltyRecipient ?? account, BigInt(royalty)])
      }
      submit="Save royalty"
      done="The royalty is changed"
    >
      <RoyaltyFields />
    </TransactionDialog>
  );
}

function CloseDialog({ drop }: DropProps): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Close drop</Button>}
      title="Close the drop"
      description="Nothing can ever be claimed or added again, and vouchers stop working. Hidden batches can still be drawn and revealed."
      chainId={drop.chainId}
      schema={z.object({ symbol: z.literal(drop.symbol, `Type ${drop.symbol} to go on.`) })}
      toCall={() => dropCall(drop, "close", [])}
      submit="Close for ever"
      done="The drop is closed"
      danger
    >
      <TextField name="symbol" label={`Type ${drop.symbol} to confirm`} />
    </TransactionDialog>
  );
}
