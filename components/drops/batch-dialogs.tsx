"use client";

import type { ReactNode } from "react";
import type { Address } from "viem";
import { z } from "zod";
import { request } from "@/components/data/api.ts";
import { RequestCost } from "@/components/randomness/funding-notice.tsx";
import { Button } from "@/components/ui/button.tsx";
import { TextField } from "@/components/ui/fields.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { useNeedsOtherOwners } from "@/components/web3/use-needs-other-owners.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { Batch } from "@/lib/protocol/api/drops.ts";
import { drawCall, revealCall } from "@/lib/sdk/drops/batch-calls.ts";
import { dropCall } from "@/lib/sdk/drops/drop-call.ts";
import { TypedUrlWarning } from "./local-url-warning.tsx";
import type { DropProps } from "./use-drop.ts";

type Props = DropProps & { batch: Batch };

/** The next thing that the owner can do with a batch, if there is one. */
export function BatchAction({ drop, batch }: Props): ReactNode {
  const { hidden, frozen, fair } = batch;
  if (!hidden) return !frozen && <FreezeDialog drop={drop} batch={batch} />;
  if (fair?.stage === "ready") return <DrawDialog drop={drop} batch={batch} shuffler={fair.contract} />;
  return (!fair || fair.stage === "drawn") && <RevealDialog drop={drop} batch={batch} />;
}

function RevealDialog({ drop, batch: { index } }: Props): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Reveal</Button>}
      title={`Reveal batch ${index + 1}`}
      description="Everyone will see the artwork, and it cannot be hidden again. What you type is checked in this browser before anything is sent."
      chainId={drop.chainId}
      schema={z.object({ secret: z.string("Enter the key or the password.") })}
      toCall={async ({ secret }, { reader, account }) => [
        await revealCall(reader, account, drop, BigInt(index), secret),
      ]}
      submit="Reveal batch"
      done="The batch is revealed"
    >
      <TextField name="secret" label="Key or password" type="password" />
    </TransactionDialog>
  );
}

function DrawDialog({ drop, batch: { index }, shuffler }: Props & { shuffler: Address }): ReactNode {
  const needsOtherOwners = useNeedsOtherOwners(drop.chainId);
  return (
    <TransactionDialog
      trigger={<Button size="small">Draw</Button>}
      title={`Draw for batch ${index + 1}`}
      description="One random word decides which artwork each id gets. It can be asked for only once, and the batch stays hidden until it comes."
      chainId={drop.chainId}
      schema={z.object({})}
      toCall={async () => [await drawCall(request, drop.chainId, shuffler, BigInt(index))]}
      submit="Ask for the word"
      done="The word is on its way"
    >
      <RequestCost chainId={drop.chainId} consumer={shuffler} />
      {needsOtherOwners && (
        <Notice tone="warn">
          The balance is checked now, and not when the other owners execute the draw. Look at this page again
          once they have: a draw that stays underfunded for 24 hours is lost.
        </Notice>
      )}
    </TransactionDialog>
  );
}

function FreezeDialog({ drop, batch: { index } }: Props): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Freeze</Button>}
      title={`Freeze batch ${index + 1}`}
      description="Its base URI can never be changed again, not even if the files have to move."
      chainId={drop.chainId}
      schema={z.object({})}
      toCall={() => dropCall(drop, "freezeBatchBaseURI", [BigInt(index)])}
      submit="Freeze for ever"
      done="The batch is frozen"
      danger
    />
  );
}

const hostedBatchSchema = z.object({
  amount: field.digits.min(1, "Must be more than zero.").max(2 ** 31),
  baseUri: field
    .text(500, "a base URI")
    .regex(/^[a-z]+:\/\/\S+[/=]$/i, "Enter an address that ends in a slash, such as ipfs://…/."),
});

export function BaseUriDialog({ drop }: DropProps): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Add by base URI</Button>}
      title="Add a batch that is hosted elsewhere"
      description={`Each token's metadata must be at the base URI and then its id, from ${drop.lazyMinted} on. A batch cannot be removed.`}
      chainId={drop.chainId}
      schema={hostedBatchSchema}
      toCall={({ amount, baseUri }) => dropCall(drop, "lazyMint", [BigInt(amount), baseUri, "0x"])}
      submit="Add batch"
      done="The batch is added"
    >
      <TextField name="baseUri" label="Base URI" placeholder="ipfs://…/" />
      <TextField name="amount" label="Number of tokens" inputMode="numeric" />
      <TypedUrlWarning name="baseUri" />
    </TransactionDialog>
  );
}
