"use client";

import type { ReactNode } from "react";
import type { Address } from "viem";
import { Amount } from "@/components/ui/amount.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import type { Coordinator, Funding } from "@/lib/protocol/api/randomness.ts";
import { describeShortfall } from "@/lib/protocol/randomness/describe-shortfall.ts";
import { FundDialog } from "./fund-dialog.tsx";
import { useFunding } from "./use-randomness.ts";

type Props = {
  /** Begins the notice, as in "A request is waiting." */
  lead: string;
  funding: Funding;
  /** The subscription's coordinator. Without it, the notice has no button. */
  coordinator?: Coordinator | null;
};

/** Says what a subscription lacks, and by when a waiting request must be answered. */
export function FundingNotice({ lead, funding, coordinator }: Props): ReactNode {
  const { subscription, payment, shortfall, deadline } = funding;
  if (shortfall === "0") {
    return (
      deadline && (
        <Notice>{`${lead} The balance covers it, so Chainlink should answer within minutes. If it does not, double the balance before ${deadline}, when Chainlink drops the request.`}</Notice>
      )
    );
  }
  const fund = coordinator && (
    <FundDialog
      coordinator={coordinator}
      id={subscription}
      label="Add the shortfall"
      suggested={{ payment, amount: shortfall }}
    />
  );
  return (
    <Notice tone={deadline ? "bad" : "warn"} action={fund}>{`${lead} ${describeShortfall(funding)}`}</Notice>
  );
}

/** What a consumer's next request needs, for the dialog that makes it. */
export function RequestCost({ chainId, consumer }: { chainId: number; consumer: Address }): ReactNode {
  const { data, error } = useFunding(chainId, consumer);
  if (!data) return error ? <ErrorNotice error={error} /> : <Skeleton />;
  const { symbol, needed, balance, shortfall } = data;
  return (
    <Facts
      facts={{
        "The subscription must hold": <Amount value={needed} symbol={symbol} exact />,
        "It holds": <Amount value={balance} symbol={symbol} />,
        Shortfall: shortfall === "0" ? null : <Amount value={shortfall} symbol={symbol} exact />,
      }}
    />
  );
}
