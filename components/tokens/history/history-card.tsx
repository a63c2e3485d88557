"use client";

import type { ReactNode } from "react";
import { useApiWrite } from "@/components/data/api.ts";
import { countOf } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Progress } from "@/components/ui/progress.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { TokenDetail } from "@/lib/protocol/api/tokens.ts";
import { FirstBlockDialog, StopDialog, WithoutHoldersDialog } from "./history-dialogs.tsx";

type Props = { token: TokenDetail };

/**
 * Fewer blocks than this are read in a moment, and a progress card that flashed up would only make the page
 * jump.
 */
const BLOCKS_WORTH_SHOWING = 1_000;

function useMayChange({ listed, owner }: TokenDetail): boolean {
  const user = useUser();
  return Boolean(user && (user.isOperator || (!listed && user.address === owner)));
}

/**
 * Says at the top of a token's page that its indexing is stopped, failing or in progress, or that holders are
 * missing.
 */
export function HistoryStatus({ token }: Props): ReactNode {
  const { symbol, holdersStatus, ticker, history } = token;
  const { stopped, problem, blocks, blocksLeft } = history;
  const isOperator = useUser()?.isOperator;
  const mayChange = useMayChange(token);
  const importAgain = useApiWrite("POST /api/v1/tokens");
  const importAgainButton = (label: string): ReactNode => (
    <Button
      size="small"
      busy={importAgain.isPending}
      onClick={() => importAgain.mutate({ body: { chainId: token.chainId, address: token.address } })}
    >
      {label}
    </Button>
  );

  if (stopped) {
    return (
      <>
        <Notice tone="warn" action={isOperator && importAgainButton("Follow again")}>
          {`This server has stopped following ${symbol}. Its holders and ledger are as they were then, its campaigns are paused, and no vouchers are signed for it.`}
        </Notice>
        <ErrorNotice error={importAgain.error} />
      </>
    );
  }
  if (problem) {
    return (
      <Card
        title={`${symbol} is set aside`}
        description="Some of its blocks cannot be read. The server keeps trying, and other contracts are not held up."
      >
        <Notice tone="bad">{problem}</Notice>
        <ErrorNotice error={importAgain.error} />
        {mayChange && <Actions token={token}>{importAgainButton("Try again")}</Actions>}
      </Card>
    );
  }
  if (blocksLeft >= BLOCKS_WORTH_SHOWING) {
    const done = blocks - blocksLeft;
    return (
      <Card
        title="Reading its history"
        description="Claims, relays and payments do not wait for this. You can close the page."
      >
        <Progress label="Share of its history read" done={done} total={blocks} />
        <p className="text-muted tabular-nums">
          {done.toLocaleString("en-US")} of {countOf(blocks, "block")} read, newest first.
        </p>
        {mayChange && <Actions token={token} />}
      </Card>
    );
  }
  if (ticker || !mayChange || holdersStatus === "complete" || holdersStatus === "reading") return null;
  return (
    <Notice
      tone={holdersStatus === "none" ? "neutral" : "warn"}
      action={<FirstBlockDialog token={token} label="Give the first block" />}
    >
      {holdersStatus === "none"
        ? `To list who holds ${symbol}, the server needs the block in which it was deployed.`
        : `Some holders are missing. ${symbol} is older than block ${history.firstBlock}, or it changes balances without logging them.`}
    </Notice>
  );
}

/** Shows at the foot of a token's page which blocks the server reads, with the actions that change them. */
export function HistoryCard({ token }: Props): ReactNode {
  const { firstBlock, blocks, blocksLeft, stopped, problem } = token.history;
  const isShownAtTop = stopped || problem || blocksLeft >= BLOCKS_WORTH_SHOWING;
  if (!useMayChange(token) || isShownAtTop) return null;
  return (
    <Card title="History" description="What this server reads of its logs.">
      <Facts facts={{ "First block": firstBlock ?? "The next one", Length: countOf(blocks, "block") }} />
      <Actions token={token} />
    </Card>
  );
}

function Actions({ token, children }: Props & { children?: ReactNode }): ReactNode {
  const { standard, ticker, holdersStatus } = token;
  const isOperator = useUser()?.isOperator;
  return (
    <div className="flex flex-wrap gap-2">
      {children}
      <FirstBlockDialog token={token} />
      {standard === "erc20" && !ticker && holdersStatus !== "none" && <WithoutHoldersDialog token={token} />}
      {isOperator && <StopDialog token={token} />}
    </div>
  );
}
