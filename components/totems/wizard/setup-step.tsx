"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useConfig } from "wagmi";
import { request } from "@/components/data/api.ts";
import { ActionForm } from "@/components/totems/actions/action-form.tsx";
import { useActionChecks } from "@/components/totems/actions/use-action-checks.ts";
import { Card } from "@/components/ui/card.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import type { Answers } from "@/lib/protocol/totems/required-action.ts";
import { quoteTotem } from "@/lib/sdk/totems/totem-calls.ts";
import { stepKey } from "../setup-storage.ts";
import { CostCard } from "./cost-card.tsx";
import { StepFooter, type StepProps } from "./step.tsx";
import { useCreation } from "./use-creation.ts";

export function SetupStep({ hub, plan: saved, update, reset }: StepProps): ReactNode {
  const { chainId } = hub;
  const config = useConfig();
  // A seller may have changed a listing since it was chosen.
  const addresses = saved.mods.map(({ mod }) => mod.address);
  const listings = useQuery({
    queryKey: ["listings", chainId, addresses],
    queryFn: () =>
      Promise.all(
        addresses.map((address) =>
          request("GET /api/v1/mods/:address", { params: { address }, query: { chainId } }),
        ),
      ),
  });
  const plan = {
    ...saved,
    mods: saved.mods.map((chosen, index) => ({ ...chosen, mod: listings.data?.[index] ?? chosen.mod })),
  };
  const priced = { ...plan, mods: plan.mods.map(({ answers: _, ...chosen }) => chosen) };
  const quote = useQuery({
    queryKey: ["quote", chainId, priced],
    queryFn: () => quoteTotem(config.getClient({ chainId }), hub, priced),
    enabled: listings.isSuccess,
  });
  const error = listings.error ?? quote.error;

  const steps = plan.mods.flatMap(({ mod, answers }) =>
    mod.actions.map((action, index) => ({ mod, action, index, answers: answers?.[index] ?? {} })),
  );
  const checks = useActionChecks(
    chainId,
    plan.decimals,
    steps.map(({ mod, action, answers }) => ({ mod: mod.address, action, answers })),
  );
  const { transaction, create } = useCreation(hub, reset);

  function answer(address: string, index: number, given: Answers): void {
    const mods = plan.mods.map((chosen) =>
      chosen.mod.address === address
        ? {
            ...chosen,
            answers: chosen.mod.actions.map((_, at) => (at === index ? given : (chosen.answers?.[at] ?? {}))),
          }
        : chosen,
    );
    update({ mods });
  }

  return (
    <>
      {steps.map(({ mod, action, index, answers }, at) => (
        <Card
          key={stepKey(mod.address, index)}
          title={`Set up ${mod.name}${mod.actions.length > 1 ? `, step ${index + 1}` : ""}`}
        >
          <ActionForm
            chainId={chainId}
            action={action}
            totem={plan}
            answers={answers}
            check={checks[at]}
            onChange={(given) => answer(mod.address, index, given)}
          />
        </Card>
      ))}
      {quote.data ? (
        <CostCard chainId={chainId} plan={plan} quote={quote.data} />
      ) : (
        <Card>{error ? <ErrorNotice error={error} /> : <Skeleton />}</Card>
      )}
      <TransactionNotice transaction={transaction} />
      <StepFooter onBack={transaction.progress ? undefined : () => update({ mods: plan.mods }, -1)}>
        <TransactionButton
          transaction={transaction}
          disabled={!quote.data || !checks.every((check) => check?.valid)}
          onClick={() => quote.data && create(plan, quote.data)}
        >
          Create {plan.ticker}
        </TransactionButton>
      </StepFooter>
    </>
  );
}
