import type { ReactNode } from "react";
import { Amount, countOf, Price } from "@/components/ui/amount.tsx";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { Time } from "@/components/ui/time.tsx";
import { ChainName, OnChain } from "@/components/wallet/on-chain.tsx";
import { groupDigits } from "@/lib/protocol/amount.ts";
import type { Campaign, CampaignRule } from "@/lib/protocol/api/campaigns.ts";

const statusTones: Record<Campaign["status"], Tone> = {
  open: "good",
  scheduled: "accent",
  paused: "warn",
  ended: "neutral",
};

export function CampaignBadge({ status }: { status: Campaign["status"] }): ReactNode {
  return <Badge tone={statusTones[status]}>{status}</Badge>;
}

export function describeRule(rule: CampaignRule): string {
  if (rule.kind === "anyone") return "Anyone signed in";
  if (rule.kind === "list") return `A list of ${countOf(rule.size, "wallet")}`;
  const minimum = rule.minimum ? `at least ${groupDigits(rule.minimum)} ` : "";
  return `Holders of ${minimum}${rule.token.symbol}${rule.tokenId === null ? "" : ` #${rule.tokenId}`}`;
}

export function CampaignFacts({ campaign }: { campaign: Campaign }): ReactNode {
  const { token, rule, quota, price, currency, startsAt, endsAt, snapshotBlock } = campaign;
  const snapshot = snapshotBlock === null ? "When it opens" : `In block ${snapshotBlock}`;
  return (
    <Facts
      facts={{
        "Who can claim": describeRule(rule),
        Held:
          rule.kind === "holders" ? (
            <>
              {rule.live ? "When claiming" : snapshot}, on <ChainName chainId={rule.chainId} />
            </>
          ) : null,
        [rule.kind === "holders" && rule.perToken ? "For each one held" : "Most per wallet"]: quota && (
          <Amount value={quota} symbol={token.symbol} />
        ),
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
