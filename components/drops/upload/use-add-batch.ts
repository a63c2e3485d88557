"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { toast } from "sonner";
import { request } from "@/components/data/api.ts";
import { useCoordinator } from "@/components/randomness/use-randomness.ts";
import { type Transaction, type TransactionJob, useTransaction } from "@/components/web3/use-transaction.ts";
import type { Drop } from "@/lib/protocol/api/drops.ts";
import type { StoredItem } from "@/lib/protocol/api/files.ts";
import type { Coordinator } from "@/lib/protocol/api/randomness.ts";
import type { NewItem } from "@/lib/protocol/artwork/types.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { batchCall } from "@/lib/sdk/drops/batch-calls.ts";
import { planFairReveal } from "@/lib/sdk/drops/consumer-calls.ts";
import { type UploadProgress, uploadItems } from "@/lib/sdk/drops/upload-items.ts";
import type { UploadValues } from "./upload-schema.ts";

type BatchUpload = { items: NewItem[]; values: UploadValues };

type AddBatchState = {
  add(upload: BatchUpload): void;
  /** This is set once an upload has begun. */
  progress?: UploadProgress;
  isUploading: boolean;
  uploadError: Error | null;
  isDone: boolean;
  transaction: Transaction;
};

/** Uploads the files, and then asks the wallet to add the batch. */
export function useAddBatch(drop: Drop, secret: string): AddBatchState {
  const router = useRouter();
  const transaction = useTransaction();
  const coordinator = useCoordinator(drop.chainId).data?.coordinator;
  const [progress, setProgress] = useState<UploadProgress>();
  const [isDone, setDone] = useState(false);

  const callsFor =
    (stored: StoredItem[], values: UploadValues): TransactionJob["calls"] =>
    async ({ reader }) => {
      const { reveal, lock, password, subscription, confirmations, payment } = values;
      if (reveal === "now") return [await batchCall(request, reader, drop, stored)];
      const fair =
        reveal === "fair"
          ? await planFairReveal(
              reader,
              {
                coordinator: coordinator as Coordinator,
                subscriptionId: BigInt(subscription as string),
                confirmations,
                payment,
              },
              drop.address,
            )
          : undefined;
      const placeholder = { metadata: { name: values.placeholderName }, image: values.placeholderImage };
      const hiding = {
        ...(lock === "key" ? { secret } : { password }),
        placeholder,
        shuffler: fair?.address,
      };
      return [...(fair?.calls ?? []), await batchCall(request, reader, drop, stored, hiding)];
    };

  function onMined(): void {
    setDone(true);
    toast.success("The batch is added");
    router.push(tokenPath(drop));
  }

  /** Limits an upload to about 200 renders, however many files it has. */
  function onProgress(next: UploadProgress): void {
    if (next.done % Math.ceil(next.total / 200) === 0 || next.done === next.total) setProgress(next);
  }

  const upload = useMutation({
    mutationFn: ({ items }: BatchUpload) => uploadItems(request, items, { onProgress }),
    onSuccess: (stored, { values }) =>
      transaction.send({ chainId: drop.chainId, calls: callsFor(stored, values), onMined }),
  });
  return {
    add: upload.mutate,
    progress,
    isUploading: upload.isPending,
    uploadError: upload.error,
    isDone,
    transaction,
  };
}
