"use client";

import { Dices } from "lucide-react";
import { type ReactNode, useState } from "react";
import { z } from "zod";
import { useApi, useApiWrite } from "@/components/data/api.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { TextField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { Select } from "@/components/ui/input.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { uint } from "@/lib/protocol/api/core/fields.ts";
import type { Coordinator } from "@/lib/protocol/api/randomness.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { createSubscriptionCall } from "@/lib/sdk/randomness/subscription-calls.ts";
import { ConsumerTable } from "./consumer-table.tsx";
import { RequestTable } from "./request-table.tsx";
import { SubscriptionCard } from "./subscription-card.tsx";
import { subscriptionLabel, useSubscriptions } from "./use-randomness.ts";

export function Subscriptions({ coordinator }: { coordinator: Coordinator }): ReactNode {
  const { chainId } = coordinator;
  const list = useSubscriptions(coordinator);
  const [chosen, choose] = useState<string>();
  const owned = list.data?.items.map((item) => item.id) ?? [];
  const id = chosen ?? owned[0];
  const { data: subscription, error } = useApi(
    "GET /api/v1/randomness/subscriptions/:id",
    { params: { id: id ?? "" }, query: { chainId } },
    { enabled: id !== undefined },
  );
  const isCancelled = error instanceof AppError && error.code === "not_found";
  if (chosen && isCancelled) choose(undefined);
  if (!list.data) return <Card>{list.error ? <ErrorNotice error={list.error} /> : <Skeleton />}</Card>;

  const actions = (
    <div className="flex flex-wrap justify-center gap-2">
      <CreateDialog coordinator={coordinator} isFirst={owned.length === 0} />
      <OpenDialog chainId={chainId} onOpened={choose} />
    </div>
  );
  if (!id) {
    return (
      <Card flush>
        <Empty icon={Dices} title="No subscription yet" action={actions}>
          A subscription pays for the requests of the contracts that you add to it.
        </Empty>
      </Card>
    );
  }
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <div className="w-full sm:w-64">
          <Select aria-label="Subscription" value={id} onChange={({ target }) => choose(target.value)}>
            {[...new Set([...owned, id])].map((each) => (
              <option key={each} value={each}>
                {subscriptionLabel(each)}
              </option>
            ))}
          </Select>
        </div>
        {actions}
      </div>
      {subscription ? (
        <>
          <SubscriptionCard coordinator={coordinator} subscription={subscription} />
          <ConsumerTable coordinator={coordinator} subscription={subscription} />
          <RequestTable key={id} coordinator={coordinator} subscription={subscription} />
        </>
      ) : (
        <Card>{error ? <ErrorNotice error={error} /> : <Skeleton />}</Card>
      )}
    </>
  );
}

function CreateDialog({ coordinator, isFirst }: { coordinator: Coordinator; isFirst: boolean }): ReactNode {
  return (
    <TransactionDialog
      trigger={
        isFirst ? <Button variant="primary">Create a subscription</Button> : <Button>Create another</Button>
      }
      title="Create a subscription"
      description="Your wallet owns it, and decides which contracts may spend from it."
      chainId={coordinator.chainId}
      schema={z.object({})}
      toCall={() => createSubscriptionCall(coordinator)}
      submit="Create"
      done="The subscription is created"
    />
  );
}

const byId = z.object({ id: z.string("Enter the subscription's id.").trim().pipe(uint(256)) });

function OpenDialog({ chainId, onOpened }: { chainId: number; onOpened(id: string): void }): ReactNode {
  const [open, setOpen] = useState(false);
  const form = useSchemaForm(byId);
  const add = useApiWrite("PUT /api/v1/randomness/subscriptions/:id", ({ id }) => {
    setOpen(false);
    form.reset();
    onOpened(id);
  });
  return (
    <Dialog
      trigger={<Button>Open by id</Button>}
      title="Open a subscription by its id"
      description="For one that is not listed, such as an older one from Chainlink's site. From then on it is listed for its owner."
      open={open}
      onOpenChange={setOpen}
    >
      <Form form={form} onSubmit={(params) => add.mutate({ params, query: { chainId } })}>
        <TextField name="id" label="Subscription id" inputMode="numeric" />
        <WriteFooter write={add}>Open</WriteFooter>
      </Form>
    </Dialog>
  );
}
