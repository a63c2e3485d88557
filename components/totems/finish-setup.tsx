"use client";

import { type ReactNode, useState } from "react";
import { ActionRunner } from "@/components/totems/actions/action-runner.tsx";
import { Card } from "@/components/ui/card.tsx";
import { FormFooter } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { useStored } from "@/components/ui/use-stored.ts";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import type { InstalledMod } from "@/lib/protocol/api/totems.ts";
import { totemRelayCall } from "@/lib/sdk/totems/totem-calls.ts";
import { importTotemRelay } from "./import-totem-relay.ts";
import { type PendingSteps, removePendingStep, setupStorageKey, stepKey } from "./setup-storage.ts";
import type { TotemProps } from "./totem-props.ts";

/**
 * Shows a totem's remaining setup steps: those of mods that report not being set up, and those that the
 * wizard did not send.
 */
export function FinishSetup({ hub, totem, isCreator }: TotemProps): ReactNode {
  const storedSteps = useStored<PendingSteps>(setupStorageKey(totem)) ?? {};
  const [done, setDone] = useState<string[]>([]);
  const transaction = useTransaction();
  const waiting = totem.mods.filter(({ isSetUp }) => isSetUp === false).map(({ name }) => name);
  if (!isCreator)
    return (
      waiting.length > 0 && (
        <Notice tone="warn">{`Its creator has not finished setting up ${waiting.join(" and ")}.`}</Notice>
      )
    );

  function stepsOf(mod: InstalledMod): { key: string; mod: InstalledMod; index: number }[] {
    const all = mod.actions.map((_, index) => ({ key: stepKey(mod.address, index), mod, index }));
    // If a mod with one action is set up, that action has landed, even if the tab closed before the wizard
    // saw it.
    if (mod.isSetUp && all.length === 1) return [];
    const unsent = all.filter(({ key }) => key in storedSteps);
    if (unsent.length > 0 || mod.isSetUp !== false) return unsent;
    const undone = all.filter(({ key }) => !done.includes(key));
    return undone.length > 0 ? undone : all;
  }

  const steps = totem.mods.flatMap(stepsOf);
  const left = steps.length + (totem.relay ? 0 : 1);
  return (
    <>
      {left > 0 && (
        <Notice tone="warn">{`Setup is not finished: ${left === 1 ? "one step is" : `${left} steps are`} left.`}</Notice>
      )}
      {steps.map(({ key, mod, index }) => (
        <Card key={key} title={`Set up ${mod.name}${mod.actions.length > 1 ? `, step ${index + 1}` : ""}`}>
          <ActionRunner
            // The first render happens before localStorage is read, so the form remounts to pick up the
            // stored answers.
            key={String(key in storedSteps)}
            mod={mod}
            action={mod.actions[index] as InstalledMod["actions"][number]}
            totem={totem}
            initial={storedSteps[key]}
            submit="Run this step"
            followUp={{ kind: "setUpTotem", ticker: totem.ticker, doneSteps: [key] }}
            onDone={() => {
              removePendingStep(totem, key);
              setDone([...done, key]);
            }}
          />
        </Card>
      ))}
      {!totem.relay && (
        <Card
          title="Give it an ERC-20 address"
          description="Wallets, explorers and exchanges know a totem by its relay. It has no admin, and can never be removed."
        >
          <TransactionNotice transaction={transaction} />
          <FormFooter>
            <TransactionButton
              transaction={transaction}
              onClick={() =>
                transaction.send({
                  chainId: hub.chainId,
                  calls: () => [totemRelayCall(hub, totem)],
                  onMined: () => importTotemRelay(totem),
                  followUp: () => ({ kind: "setUpTotem", ticker: totem.ticker, doneSteps: [] }),
                })
              }
            >
              Create the relay
            </TransactionButton>
          </FormFooter>
        </Card>
      )}
    </>
  );
}
