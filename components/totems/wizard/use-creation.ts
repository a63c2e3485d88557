"use client";

import { useRouter } from "next/navigation";
import { toast } from "sonner";
import type { Address, Client } from "viem";
import { readContract } from "viem/actions";
import { useConfig } from "wagmi";
import { useChain } from "@/components/data/settings.ts";
import { readStored, writeStored } from "@/components/ui/use-stored.ts";
import { type Transaction, useTransaction } from "@/components/web3/use-transaction.ts";
import { NATIVE_CURRENCY } from "@/lib/protocol/address.ts";
import type { Hub } from "@/lib/protocol/api/totems.ts";
import { explainFailure } from "@/lib/protocol/chain/explain-failure.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { totemsAbi } from "@/lib/protocol/generated/totems.abi.ts";
import { totemPath } from "@/lib/protocol/paths.ts";
import type { TotemPlan } from "@/lib/protocol/totems/totem-plan.ts";
import {
  assertModsSetUp,
  CALLS_BEFORE_ACTIONS,
  createTotemCalls,
  type Quote,
} from "@/lib/sdk/totems/totem-calls.ts";
import { assertFunds } from "@/lib/sdk/transactions/approval-calls.ts";
import { importTotemRelay } from "../import-totem-relay.ts";
import { removePendingStep, setupStorageKey, stepKey } from "../setup-storage.ts";

/**
 * Creates a totem and sets it up. Once the totem exists, the user is sent to its page even if a later step
 * fails.
 */
export function useCreation(
  hub: Hub,
  onCreated: () => void,
): { transaction: Transaction; create(plan: TotemPlan, quote: Quote): void } {
  const { chainId } = hub;
  const [router, config, transaction] = [useRouter(), useConfig(), useTransaction()];
  const coin = { ...useChain(chainId).nativeCurrency, address: NATIVE_CURRENCY };

  const creatorOf = (reader: Client, ticker: string): Promise<Address | undefined> =>
    readContract(reader, {
      address: hub.addresses.totems,
      abi: totemsAbi,
      functionName: "creatorOf",
      args: [ticker],
    }).catch(() => undefined);

  function create(plan: TotemPlan, quote: Quote): void {
    const totem = { chainId, ticker: plan.ticker };
    const steps = plan.mods.flatMap(({ mod, answers }) =>
      mod.actions.map((_, index) => [stepKey(mod.address, index), answers?.[index] ?? {}] as const),
    );
    let [exists, isStored] = [false, false];

    function openTotemPage(): void {
      router.push(totemPath(totem));
      onCreated();
    }

    transaction.send({
      chainId,
      label: `Create ${plan.ticker}`,
      async calls({ reader, account }) {
        // If the tab was closed part way, the wizard reopens at this step. The stored steps must not be
        // overwritten.
        exists =
          Boolean(readStored(setupStorageKey(totem))) && (await creatorOf(reader, plan.ticker)) === account;
        if (exists) throw new AppError("invalid_request", "Its page has the steps that are left.");
        await assertFunds(reader, account, coin, quote.create + quote.actions);
        writeStored(setupStorageKey(totem), Object.fromEntries(steps));
        isStored = true;
        return createTotemCalls(hub, plan, quote);
      },
      onEach(index) {
        exists = true;
        removePendingStep(totem, steps[index - CALLS_BEFORE_ACTIONS]?.[0] ?? "");
      },
      async onMined() {
        await assertModsSetUp(
          config.getClient({ chainId }),
          plan.ticker,
          plan.mods.map(({ mod }) => mod),
        );
        await importTotemRelay(totem).catch(() => {});
        toast.success(`${plan.ticker} is created and set up`);
        openTotemPage();
      },
      followUp: ({ callsDone }) => ({
        kind: "setUpTotem",
        ticker: plan.ticker,
        doneSteps: steps.slice(0, Math.max(0, callsDone - CALLS_BEFORE_ACTIONS)).map(([key]) => key),
      }),
      onFailed(error) {
        // An earlier creation is waiting or has landed, and it needs the stored steps.
        if (!exists && error instanceof AppError && error.code === "already_exists") return;
        if (!exists && isStored) writeStored(setupStorageKey(totem), undefined);
        if (!exists) return;
        toast.warning(`${plan.ticker} exists, but its setup is not finished`, {
          description: explainFailure(error),
        });
        openTotemPage();
      },
    });
  }
  return { transaction, create };
}
