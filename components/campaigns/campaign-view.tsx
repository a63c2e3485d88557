"use client";

import { Fuel } from "lucide-react";
import type { ReactNode } from "react";
import { useApiWrite } from "@/components/data/api.ts";
import { ServerBudget } from "@/components/tokens/server-budget.tsx";
import { Amount, countOf } from "@/components/ui/amount.tsx";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Page } from "@/components/ui/page.tsx";
import { PauseButton } from "@/components/ui/pause-button.tsx";
import { Progress } from "@/components/ui/progress.tsx";
import { ShareLink } from "@/components/ui/share-link.tsx";
import { Ledger } from "@/components/vouchers/ledger.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { Campaign } from "@/lib/protocol/api/campaigns.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { CampaignBadge, CampaignFacts } from "./describe-campaign.tsx";
import { useCampaign } from "./use-campaign.ts";

export function CampaignView({ initial }: { initial: Campaign }): ReactNode {
  const campaign = useCampaign(initial);
  const { id, status, token, claimed, budget, sponsored, gasless, tokenStopped } = campaign;
  const paused = status === "paused" && !tokenStopped;
  const update = useApiWrite("PATCH /api/v1/campaigns/:id");
  const canPause = useUser()?.isOperator && status !== "ended" && !tokenStopped;

  return (
    <Page
      parent={{ href: "/campaigns", label: "Campaigns" }}
      title={
        <>
          {campaign.name} <CampaignBadge status={status} />
        </>
      }
      description={campaign.description}
      actions={
        canPause && (
          <>
            {campaign.price === "0" && (sponsored || !gasless) && (
              <Button
                disabled={update.isPending}
                onClick={() => update.mutate({ params: { id }, body: { sponsored: !sponsored } })}
              >
                <Fuel /> {sponsored ? "Stop sponsoring gas" : "Sponsor gas"}
              </Button>
            )}
            <PauseButton
              paused={paused}
              disabled={update.isPending}
              onChange={(paused) => update.mutate({ params: { id }, body: { paused } })}
            />
          </>
        )
      }
    >
      <RequireAccess access="operator">
        <ErrorNotice error={update.error} />
        {tokenStopped && (
          <Notice
            tone="warn"
            action={
              <ButtonLink size="small" href={tokenPath(token)}>
                Open {token.symbol}
              </ButtonLink>
            }
          >
            {`This server has stopped following ${token.symbol}, so no vouchers are signed and no claims are counted.`}
          </Notice>
        )}
        {paused && (
          <Notice tone="warn">
            No new vouchers are signed. Those already issued work for up to an hour, unless you cancel them.
          </Notice>
        )}
        <div className="grid gap-5 lg:grid-cols-[1fr_20rem]">
          <Card>
            <div className="flex flex-wrap items-baseline justify-between gap-x-4 text-muted">
              <p className="wrap-anywhere">
                <span className="font-semibold text-ink text-xl tracking-tight">
                  <Amount value={claimed} />
                </span>{" "}
                of <Amount value={budget} symbol={token.symbol} /> claimed
              </p>
              <p>{countOf(campaign.claimCount, "claim")}</p>
            </div>
            <Progress label="Share of the budget claimed" done={Number(claimed)} total={Number(budget)} />
            <CampaignFacts campaign={campaign} />
            <div className="mt-auto border-t pt-3 empty:hidden">
              <ServerBudget token={token} />
            </div>
          </Card>
          <Card title="Share this link">
            <ShareLink url={campaign.url} label="Claim link" />
          </Card>
        </div>
        <Ledger campaign={id} />
      </RequireAccess>
    </Page>
  );
}
