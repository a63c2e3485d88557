"use client";

import type { ReactNode } from "react";
import { useApi, useApiWrite } from "@/components/data/api.ts";
import { RelayTable } from "@/components/relays/relay-table.tsx";
import { ServerBudget } from "@/components/tokens/server-budget.tsx";
import { Amount, countOf } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Page } from "@/components/ui/page.tsx";
import { PauseButton } from "@/components/ui/pause-button.tsx";
import { Progress } from "@/components/ui/progress.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { Airdrop } from "@/lib/protocol/api/airdrops.ts";
import { AirdropBadge } from "./airdrop-badge.tsx";

export function AirdropView({ id }: { id: string }): ReactNode {
  const params = { id };
  const { data, error } = useApi(
    "GET /api/v1/airdrops/:id",
    { params },
    { enabled: Boolean(useUser()?.isOperator), live: true },
  );
  const update = useApiWrite("PATCH /api/v1/airdrops/:id");
  return (
    <Page
      parent={{ href: "/airdrops", label: "Airdrops" }}
      title={
        data ? (
          <>
            {data.name} <AirdropBadge airdrop={data} />
          </>
        ) : (
          "Airdrop"
        )
      }
      description="It runs on the server, and carries on after a restart. You can close this page."
      actions={
        data &&
        data.status !== "finished" && (
          <PauseButton
            paused={data.status === "paused"}
            disabled={update.isPending}
            onChange={(paused) => update.mutate({ params, body: { paused } })}
          />
        )
      }
    >
      <RequireAccess access="operator">
        <ErrorNotice error={error ?? update.error} />
        {data ? (
          <AirdropProgress airdrop={data} />
        ) : (
          !error && (
            <Card>
              <Skeleton />
            </Card>
          )
        )}
        {data && <RelayTable title="Mints" airdrop={id} />}
      </RequireAccess>
    </Page>
  );
}

function AirdropProgress({
  airdrop: { id, token, total, size, confirmed, failed, reason, status },
}: {
  airdrop: Airdrop;
}): ReactNode {
  const retry = useApiWrite("POST /api/v1/airdrops/:id/retry");
  return (
    <Card>
      <div className="flex flex-wrap items-baseline justify-between gap-x-4 text-muted">
        <p>
          <span className="font-semibold text-ink text-xl tabular-nums tracking-tight">
            {confirmed.toLocaleString("en-US")}
          </span>{" "}
          of {countOf(size, "wallet")} minted to
        </p>
        <p>
          <Amount value={total} symbol={token.symbol} /> in all
        </p>
      </div>
      <Progress label="Wallets minted to" done={confirmed} total={size} />
      {reason && <Notice tone="warn">{reason}</Notice>}
      {failed > 0 && (
        <Notice
          tone="bad"
          action={
            <Button size="small" busy={retry.isPending} onClick={() => retry.mutate({ params: { id } })}>
              Try them again
            </Button>
          }
        >
          {`${countOf(failed, "mint")} failed. The table says why. Trying again uses the same vouchers, so nobody is paid twice.`}
        </Notice>
      )}
      <ErrorNotice error={retry.error} />
      {(status !== "finished" || failed > 0) && <ServerBudget token={token} />}
    </Card>
  );
}
