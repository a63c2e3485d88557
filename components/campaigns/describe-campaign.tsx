import type { ReactNode } from "react";
import { Amount, Price } from "@/components/ui/amount.tsx";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { Time } from "@/components/ui/time.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import type { Campaign } from "@/lib/protocol/api/campaigns.ts";
import type { StoredRule } from "@/lib/protocol/campaigns/rules.ts";
import { summaryFor } from "./rule-summaries.tsx";

const statusTones: Record<Campaign["status"], Tone> = {
  open: "good",
  scheduled: "accent",
  paused: "warn",
  ended: "neutral",
};

export function CampaignBadge({ status }: { status: Campaign["status"] }): ReactNode {
  return <Badge tone={statusTones[status]}>{status}</Badge>;
}

export function describeRule(rule: StoredRule): string {
  return summaryFor(rule.kind).whoCanClaim(rule);
}

export function CampaignFacts({ campaign }: { campaign: Campaign }): ReactNode {
  const { token, rule, quota, price, currency, startsAt, endsAt } = campaign;
  const summary = summaryFor(rule.kind);
  return (
    <Facts
      facts={{
        "Who can claim": describeRule(rule),
        ...summary.facts(rule, campaign),
        [summary.quotaLabel(rule)]: quota && <Amount value={quota} symbol={token.symbol} />,
        Price: <Price value={price} symbol={`${currency.symbol} each`} />,
        Gas: campaign.gasless ? "Paid for you" : null,
        Opens: campaign.status === "scheduled" ? <Time iso={startsAt} /> : null,
        Closes: endsAt && <Time iso={endsAt} />,
        Token: <OnChain chainId={token.chainId} value={token.address} />,
        "Token id": campaign.tokenId,
        Network: <ChainName chainId={token.chainId} />,
      }}
    />
  );
}
