"use client";

import { useConnectModal } from "@rainbow-me/rainbowkit";
import { type ReactNode, useState } from "react";
import type { DefaultValues, FieldValues } from "react-hook-form";
import { toast } from "sonner";
import { useConnection } from "wagmi";
import type { z } from "zod";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import type { Call } from "@/lib/sdk/transactions/send-call.ts";
import { TransactionButton } from "./transaction-button.tsx";
import { TransactionNotice } from "./transaction-notice.tsx";
import { type TransactionJob, useTransaction } from "./use-transaction.ts";

type FormProps<Input extends FieldValues, Output> = {
  chainId: number;
  schema: z.ZodType<Output, Input>;
  defaults?: DefaultValues<Input>;
  toCall(values: Output, context: Parameters<TransactionJob["calls"]>[0]): Call | Promise<Call[]>;
  relay?: TransactionJob["relay"];
  expectedLog?: TransactionJob["expectedLog"];
  submit: string;
  done: string;
  danger?: boolean;
  children?: ReactNode;
};

type Props<Input extends FieldValues, Output> = FormProps<Input, Output> & {
  trigger: ReactNode;
  title: string;
  /** What the transaction allows, in words. */
  description: string;
};

/** A dialog whose form becomes one transaction. */
export function TransactionDialog<Input extends FieldValues, Output>({
  trigger,
  title,
  description,
  ...form
}: Props<Input, Output>): ReactNode {
  const [open, setOpen] = useState(false);
  // The connect dialog cannot be used while this dialog covers it, so a user with no wallet gets it instead.
  const { isDisconnected } = useConnection();
  const { openConnectModal } = useConnectModal();
  const onOpenChange = (wanted: boolean): void =>
    wanted && isDisconnected ? openConnectModal?.() : setOpen(wanted);
  return (
    <Dialog {...{ trigger, title, description, onOpenChange }} open={open && !isDisconnected}>
      <TransactionForm {...form} close={() => setOpen(false)} />
    </Dialog>
  );
}

function TransactionForm<Input extends FieldValues, Output>(
  props: FormProps<Input, Output> & { close(): void },
): ReactNode {
  const { chainId, schema, defaults, toCall, relay, expectedLog, submit, done, danger, children, close } =
    props;
  const form = useSchemaForm(schema, defaults);
  const transaction = useTransaction();

  function onMined(): void {
    toast.success(done);
    close();
  }

  return (
    <Form
      form={form}
      onSubmit={(values) =>
        transaction.send({
          chainId,
          label: submit,
          calls: async (context) => [await toCall(values, context)].flat(),
          relay,
          expectedLog,
          onMined,
        })
      }
    >
      {children}
      <TransactionNotice transaction={transaction} />
      <FormFooter>
        <TransactionButton type="submit" transaction={transaction} variant={danger ? "danger" : "primary"}>
          {submit}
        </TransactionButton>
      </FormFooter>
    </Form>
  );
}
