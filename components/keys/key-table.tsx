"use client";

import { KeyRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { TextareaField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { Hex } from "@/components/ui/hex.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { nameValueLines, validateWith } from "@/components/ui/text-schemas.ts";
import { Time } from "@/components/ui/time.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { metadata } from "@/lib/protocol/access/policy.ts";
import type { VaultKey } from "@/lib/protocol/api/keys.ts";

const columns: Column<VaultKey>[] = [
  { header: "Address", cell: ({ address }) => <Hex value={address} /> },
  {
    header: "Metadata",
    cell: ({ metadata }) => (
      <p className="wrap-anywhere min-w-40 whitespace-normal py-2 text-[13px]">
        {Object.entries(metadata)
          .map(([name, value]) => `${name}: ${value}`)
          .join(" · ") || "—"}
      </p>
    ),
  },
  { header: "Created", cell: ({ createdAt }) => <Time iso={createdAt} /> },
];

export function KeyTable(): ReactNode {
  const [open, setOpen] = useState(false);
  const list = useNumberedList("GET /api/v1/keys");
  const create = (
    <Dialog
      trigger={<Button size="small">New key</Button>}
      title="New key"
      description="It is made on the server, and cannot be exported or deleted."
      open={open}
      onOpenChange={setOpen}
    >
      <KeyForm onDone={() => setOpen(false)} />
    </Dialog>
  );
  const empty = (
    <Empty icon={KeyRound} title="No keys yet">
      Make one, and your backend can sign with it as a viem account.
    </Empty>
  );
  return (
    <Card
      flush
      title="Keys"
      description="The server's own keys and users' wallets are not among them."
      actions={create}
    >
      <PagedTable
        label="Keys"
        columns={columns}
        list={list}
        rowKey={({ address }) => address}
        empty={empty}
      />
    </Card>
  );
}

const schema = z.object({ metadata: nameValueLines.transform(validateWith(metadata)).optional() });

function KeyForm({ onDone }: { onDone(): void }): ReactNode {
  const create = useApiWrite("POST /api/v1/keys", onDone);
  return (
    <Form form={useSchemaForm(schema)} onSubmit={(body) => create.mutate({ body })}>
      <TextareaField
        name="metadata"
        label="Metadata"
        optional
        rows={3}
        hint="One name: value to a line, such as team: payouts. Policies can choose keys by it."
      />
      <WriteFooter write={create}>Create key</WriteFooter>
    </Form>
  );
}
