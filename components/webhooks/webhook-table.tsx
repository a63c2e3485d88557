"use client";

import { Webhook as WebhookIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useApi, useApiWrite } from "@/components/data/api.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import type { Webhook } from "@/lib/protocol/api/webhooks.ts";
import { AddWebhookDialog } from "./add-webhook-dialog.tsx";

const columns: Column<Webhook>[] = [
  {
    header: "URL",
    cell: ({ url }) => (
      <span className="block max-w-96 truncate font-medium" title={url}>
        {url}
      </span>
    ),
  },
  { header: "Events", cell: ({ events }) => <span className="text-muted">{events.join(", ")}</span> },
  { header: "Actions", kind: "actions", cell: (webhook) => <RemoveDialog {...webhook} /> },
];

export function WebhookTable(): ReactNode {
  const { data, error } = useApi("GET /api/v1/webhooks", {});
  const empty = (
    <Empty icon={WebhookIcon} title="No webhooks yet">
      Add one, and your server hears of each redemption and relay.
    </Empty>
  );
  return (
    <Card flush title="Endpoints" actions={<AddWebhookDialog />}>
      <Table
        label="Webhooks"
        columns={columns}
        rows={data?.items}
        rowKey={({ id }) => id}
        error={error}
        empty={empty}
      />
    </Card>
  );
}

function RemoveDialog({ id, url }: Webhook): ReactNode {
  const remove = useApiWrite("DELETE /api/v1/webhooks/:id");
  return (
    <Dialog
      trigger={<Button size="small">Remove</Button>}
      title="Remove this webhook"
      description={`${url} gets nothing more, not even what is still being retried. This cannot be undone.`}
    >
      <ErrorNotice error={remove.error} />
      <FormFooter>
        <Button variant="danger" busy={remove.isPending} onClick={() => remove.mutate({ params: { id } })}>
          Remove webhook
        </Button>
      </FormFooter>
    </Dialog>
  );
}
