"use client";

import { TicketCheck } from "lucide-react";
import type { ReactNode } from "react";
import { useApiWrite } from "@/components/data/api.ts";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Badge } from "@/components/ui/badge.tsx";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import type { AccessToken } from "@/lib/protocol/api/keys.ts";
import { describePolicy } from "./describe-policy.ts";

const nameOf = ({ id, metadata }: AccessToken): string => String(metadata.name ?? id.slice(0, 8));

const columns: Column<AccessToken>[] = [
  {
    header: "Name",
    cell: (accessToken) => <p className="max-w-48 truncate font-medium">{nameOf(accessToken)}</p>,
  },
  {
    header: "May",
    cell: ({ policies }) => (
      <p className="wrap-anywhere min-w-56 whitespace-pre-line py-2 text-[13px]">
        {policies.map(describePolicy).join("\n")}
      </p>
    ),
  },
  {
    header: "Expires",
    cell: ({ expiresAt }) => {
      if (!expiresAt) return <span className="text-muted">Never</span>;
      return Date.parse(expiresAt) > Date.now() ? (
        <Time iso={expiresAt} />
      ) : (
        <Badge tone="warn">Expired</Badge>
      );
    },
  },
  { header: "Actions", kind: "actions", cell: (accessToken) => <RevokeDialog accessToken={accessToken} /> },
];

export function AccessTokenTable(): ReactNode {
  const list = useNumberedList("GET /api/v1/access-tokens");
  const empty = (
    <Empty icon={TicketCheck} title="No access tokens yet">
      Give each backend a token of its own, in place of the admin key.
    </Empty>
  );
  return (
    <Card
      flush
      title="Access tokens"
      actions={
        <ButtonLink size="small" href="/vault/tokens/new">
          New token
        </ButtonLink>
      }
    >
      <PagedTable label="Access tokens" columns={columns} list={list} rowKey={({ id }) => id} empty={empty} />
    </Card>
  );
}

function RevokeDialog({ accessToken }: { accessToken: AccessToken }): ReactNode {
  const revoke = useApiWrite("DELETE /api/v1/access-tokens/:id");
  return (
    <Dialog
      trigger={<Button size="small">Revoke</Button>}
      title={`Revoke ${nameOf(accessToken)}`}
      description="It stops at once, with every token that was derived from it. This cannot be undone."
    >
      <ErrorNotice error={revoke.error} />
      <FormFooter>
        <Button
          variant="danger"
          busy={revoke.isPending}
          onClick={() => revoke.mutate({ params: { id: accessToken.id } })}
        >
          Revoke token
        </Button>
      </FormFooter>
    </Dialog>
  );
}
