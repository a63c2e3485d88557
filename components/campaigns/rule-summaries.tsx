import type { ReactNode } from "react";
import { countOf } from "@/components/ui/amount.tsx";
import { ChainName } from "@/components/web3/on-chain.tsx";
import { groupDigits } from "@/lib/protocol/amount.ts";
import type { Campaign } from "@/lib/protocol/api/campaigns.ts";
import type { RuleKind, StoredRule } from "@/lib/protocol/campaigns/rules.ts";

// This table is apart from `rule-forms.tsx` so that the public claim page does not download the operator's form.

/** How the pages describe a campaign's rule. */
type RuleSummary<Kind extends RuleKind> = {
  whoCanClaim(rule: StoredRule<Kind>): string;
  quotaLabel(rule: StoredRule<Kind>): string;
  /** More lines for the campaign's list of facts, by their labels. */
  facts(rule: StoredRule<Kind>, campaign: Campaign): Record<string, ReactNode>;
};

const PER_WALLET = "Most per wallet";

const summaries: { [Kind in RuleKind]: RuleSummary<Kind> } = {
  list: {
    whoCanClaim: ({ size }) => `A list of ${countOf(size, "wallet")}`,
    quotaLabel: () => PER_WALLET,
    facts: () => ({}),
  },
  holders: {
    whoCanClaim({ minimum, token, tokenId }) {
      const atLeast = minimum ? `at least ${groupDigits(minimum)} ` : "";
      return `Holders of ${atLeast}${token.symbol}${tokenId === null ? "" : ` #${tokenId}`}`;
    },
    quotaLabel: ({ perToken }) => (perToken ? "For each one held" : PER_WALLET),
    facts({ live, chainId }, { snapshotBlock }) {
      const snapshot = snapshotBlock === null ? "When it opens" : `In block ${snapshotBlock}`;
      return {
        Held: (
          <>
            {live ? "When claiming" : snapshot}, on <ChainName chainId={chainId} />
          </>
        ),
      };
    },
  },
  anyone: {
    whoCanClaim: () => "Anyone signed in",
    quotaLabel: () => PER_WALLET,
    facts: () => ({}),
  },
};

export function summaryFor<Kind extends RuleKind>(kind: Kind): RuleSummary<Kind> {
  return summaries[kind];
}
