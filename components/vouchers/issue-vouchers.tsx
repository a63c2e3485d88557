"use client";

import { type ReactNode, useState } from "react";
import { ServerBudget } from "@/components/tokens/server-budget.tsx";
import { WithToken } from "@/components/tokens/with-token.tsx";
import { IssueForm } from "./issue-form.tsx";
import type { IssuedVoucher } from "./issue-in-batches.ts";
import { IssuedCard } from "./issued-card.tsx";

export function IssueVouchers(): ReactNode {
  const [issued, setIssued] = useState<IssuedVoucher[]>();
  return (
    <WithToken drops note={ServerBudget}>
      {(token, picker) =>
        issued ? (
          <IssuedCard issued={issued} symbol={token.symbol} onMore={() => setIssued(undefined)} />
        ) : (
          <IssueForm token={token} picker={picker} onIssued={setIssued} />
        )
      }
    </WithToken>
  );
}
