"use client";

import { useMutation } from "@tanstack/react-query";
import { LoaderCircle } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DEFAULT_CONFIRMATIONS } from "@/components/randomness/confirmations-field.tsx";
import { countOf } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ChoiceField } from "@/components/ui/choices.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Progress } from "@/components/ui/progress.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { readCollection } from "@/lib/protocol/artwork/read-collection.ts";
import type { SourceFile } from "@/lib/protocol/artwork/types.ts";
import { newRevealSecret } from "@/lib/protocol/drops/reveal.ts";
import type { UploadProgress } from "@/lib/sdk/drops/upload-items.ts";
import { LocalUrlWarning } from "../local-url-warning.tsx";
import type { DropProps } from "../use-drop.ts";
import { CollectionPreview } from "./collection-preview.tsx";
import { DelayedRevealFields } from "./delayed-reveal-fields.tsx";
import { FairRevealFields } from "./fair-reveal-fields.tsx";
import { FolderDrop } from "./folder-drop.tsx";
import { uploadForm } from "./upload-schema.ts";
import { useAddBatch } from "./use-add-batch.ts";

const reveals = [
  { value: "now", title: "At once", description: "Everyone sees the artwork before claiming." },
  { value: "later", title: "Later", description: "A placeholder shows until you reveal the batch." },
  {
    value: "fair",
    title: "Later, and fairly",
    description: "Randomness decides who gets what. Not even you know.",
  },
];

export function UploadForm({ drop }: DropProps): ReactNode {
  const [secret] = useState(newRevealSecret);
  const form = useSchemaForm(uploadForm, {
    reveal: "now",
    lock: "key",
    confirmations: DEFAULT_CONFIRMATIONS,
    payment: "coin",
  });
  const reveal = form.watch("reveal");
  const reading = useMutation({
    mutationFn: async (files: Promise<SourceFile[]>) => readCollection(await files),
  });
  const { add, progress, isUploading, uploadError, isDone, transaction } = useAddBatch(drop, secret);
  const collection = reading.data;
  const items = collection?.problems.length === 0 ? collection.items : undefined;
  const isBusy = isUploading || isDone || Boolean(transaction.progress);

  return (
    <Form form={form} onSubmit={(values) => items && add({ items, values })}>
      <Card title="Artwork" description="It is read in this browser first. Nothing is sent until you say so.">
        {!items && !reading.isPending && <FolderDrop onFiles={reading.mutate} />}
        {reading.isPending && (
          <p role="status" className="flex items-center gap-2 text-muted">
            <LoaderCircle className="size-4 animate-spin" /> Reading the folder…
          </p>
        )}
        <ErrorNotice error={reading.error} />
        {collection && (
          <CollectionPreview
            collection={collection}
            firstId={drop.lazyMinted}
            onClear={items && !isBusy ? reading.reset : undefined}
          />
        )}
      </Card>
      <fieldset disabled={isBusy} className="min-w-0">
        <Card title="Reveal">
          <ChoiceField name="reveal" label="Reveal" choices={reveals} />
          {reveal === "fair" && <FairRevealFields drop={drop} />}
          {reveal !== "now" && <DelayedRevealFields drop={drop} secret={secret} />}
        </Card>
      </fieldset>
      <LocalUrlWarning />
      {progress && <UploadStatus {...progress} />}
      <ErrorNotice error={uploadError} />
      {uploadError && (
        <Notice>
          What was uploaded is kept. Try again with the same folder, even after a reload, to send only the
          rest.
        </Notice>
      )}
      <TransactionNotice transaction={transaction} />
      <FormFooter note="The files are uploaded, and then your wallet adds the batch. A batch cannot be removed.">
        <TransactionButton
          type="submit"
          transaction={isUploading ? { ...transaction, progress: "Uploading…" } : transaction}
          disabled={!items || isDone}
        >
          {items ? `Upload ${countOf(items.length, "item")}` : "Upload"}
        </TransactionButton>
      </FormFooter>
    </Form>
  );
}

function UploadStatus({ done, skipped, total }: UploadProgress): ReactNode {
  const resumed = skipped > 0 ? ` The server already had ${skipped.toLocaleString("en-US")}.` : "";
  return (
    <div className="flex flex-col gap-2">
      <Progress label="Files uploaded" done={done} total={total} />
      <p className="text-[13px] text-muted tabular-nums">{`${done.toLocaleString("en-US")} of ${countOf(total, "file")} uploaded.${resumed}`}</p>
    </div>
  );
}
