"use client";

import type { ReactNode } from "react";
import { formatEther, parseEther } from "viem";
import { useChain } from "@/components/data/settings.ts";
import { Amount, countOf, Price } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { formatAmount, sum } from "@/lib/protocol/amount.ts";
import { type ChosenMod, layOutTotem, type TotemPlan } from "@/lib/protocol/totems/totem-plan.ts";
import { CALLS_BEFORE_ACTIONS, type Quote } from "@/lib/sdk/totems/totem-calls.ts";

const namesOf = (mods: ChosenMod[]): string => mods.map(({ mod }) => mod.name).join(", ");

export function CostCard({
  chainId,
  plan,
  quote,
}: {
  chainId: number;
  plan: TotemPlan;
  quote: Quote;
}): ReactNode {
  const coin = useChain(chainId).nativeCurrency.symbol;
  const price = (wei: bigint): ReactNode => <Price value={formatEther(wei)} symbol={coin} />;
  const [allocations] = layOutTotem(plan);
  const licences = sum(plan.mods.map(({ mod }) => parseEther(mod.price)));
  const transactions = CALLS_BEFORE_ACTIONS + plan.mods.flatMap(({ mod }) => mod.actions).length;
  const supply = (
    <Amount
      value={formatAmount(sum(allocations.map(({ amount }) => amount)), plan)}
      symbol={plan.ticker}
      exact
    />
  );

  return (
    <Card
      title={`${plan.name} (${plan.ticker})`}
      description={`${countOf(transactions, "transaction")}: the totem, its ERC-20 address and its setup. If you stop part way, its page offers the rest.`}
    >
      <Facts
        facts={{
          Supply: supply,
          "May mint without limit": namesOf(plan.mods.filter(({ unlimited }) => unlimited)) || null,
          Mods: namesOf(plan.mods) || "None",
          [plan.referrer ? "Base and referrer's fee" : "Base fee"]: price(quote.create - licences),
          Licences: plan.mods.length > 0 ? price(licences) : null,
          Setup: quote.actions > 0n ? price(quote.actions) : null,
          "Total, before gas": (
            <span className="font-semibold text-base">{price(quote.create + quote.actions)}</span>
          ),
        }}
      />
    </Card>
  );
}
