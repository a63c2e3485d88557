"use client";

import { type ReactNode, useState } from "react";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { Button } from "@/components/ui/button.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { digits } from "@/lib/protocol/api/core/fields.ts";
import type { TokenDetail } from "@/lib/protocol/api/tokens.ts";
import { FirstBlockField } from "./first-block.tsx";

type Props = { token: TokenDetail };

const firstBlockSchema = z.object({ fromBlock: digits, holders: z.boolean() });

export function FirstBlockDialog({
  token,
  label = "Change the first block",
}: Props & { label?: string }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      trigger={<Button size="small">{label}</Button>}
      title={`Set ${token.symbol}'s first block`}
      description="The server reads its logs from this block on. An earlier block fills in what is missing. A later one skips what is still unread, and holders from before it are then left out."
    >
      <FirstBlockForm token={token} onDone={() => setOpen(false)} />
    </Dialog>
  );
}

function FirstBlockForm({ token, onDone }: Props & { onDone(): void }): ReactNode {
  const { chainId, address, standard, holdersStatus, history } = token;
  const fromBlock = holdersStatus === "none" ? undefined : (history.firstBlock ?? undefined);
  const form = useSchemaForm(firstBlockSchema, { fromBlock, holders: true });
  const save = useApiWrite("POST /api/v1/tokens", onDone);
  return (
    <Form form={form} onSubmit={(values) => save.mutate({ body: { chainId, address, ...values } })}>
      <FirstBlockField />
      {standard === "erc20" && holdersStatus === "none" && (
        <CheckboxField name="holders" label="Keep a list of its holders" />
      )}
      <WriteFooter write={save}>Read from this block</WriteFooter>
    </Form>
  );
}

export function WithoutHoldersDialog({ token: { chainId, address, symbol } }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const save = useApiWrite("POST /api/v1/tokens", () => setOpen(false));
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      trigger={<Button size="small">Go without holders</Button>}
      title={`Go without ${symbol}'s holders?`}
      description="The server deletes its list of holders and stops reading old blocks. Vouchers, campaigns, relays and payments work as before. To have the list again, the whole history must be read again."
    >
      <div className="flex flex-col gap-5">
        <ErrorNotice error={save.error} />
        <FormFooter>
          <Button
            variant="primary"
            busy={save.isPending}
            onClick={() => save.mutate({ body: { chainId, address, holders: false } })}
          >
            Confirm and go without
          </Button>
        </FormFooter>
      </div>
    </Dialog>
  );
}

export function StopDialog({ token: { chainId, address, symbol } }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const stop = useApiWrite("DELETE /api/v1/tokens/:address", () => setOpen(false));
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button size="small" variant="danger">
          Stop following
        </Button>
      }
      title={`Stop following ${symbol}?`}
      description="The server stops reading its logs. Nothing changes on chain."
    >
      <div className="flex flex-col gap-5">
        <ul className="flex list-disc flex-col gap-1.5 pl-5">
          <li>It leaves the lists. Its ledger stays, but is no longer brought up to date.</li>
          <li>Its campaigns are paused, and its airdrops wait.</li>
          <li>New vouchers, sponsored relays and payments in it are refused.</li>
          <li>Vouchers that are signed still work, and relays that are queued are still sent.</li>
          <li>An operator can follow it again, and the server then catches up.</li>
        </ul>
        <ErrorNotice error={stop.error} />
        <FormFooter>
          <Button
            variant="danger"
            busy={stop.isPending}
            onClick={() => stop.mutate({ params: { address }, query: { chainId } })}
          >
            Confirm and stop following
          </Button>
        </FormFooter>
      </div>
    </Dialog>
  );
}
