import type { Address } from "viem";
import { readStored, writeStored } from "@/components/ui/use-stored.ts";
import type { Answers } from "@/lib/protocol/totems/required-action.ts";

/**
 * The wizard's answers to the actions that have not landed yet, by `stepKey`. They are kept in localStorage,
 * so they survive a closed tab.
 */
export type PendingSteps = Record<string, Answers>;

type Totem = { chainId: number; ticker: string };

export const setupStorageKey = ({ chainId, ticker }: Totem): string =>
  `countersign.setup.${chainId}.${ticker}`;

export const stepKey = (mod: Address, index: number): string => `${mod}:${index}`;

export function removePendingStep(totem: Totem, key: string): void {
  const { [key]: _, ...rest } = readStored<PendingSteps>(setupStorageKey(totem)) ?? {};
  writeStored(setupStorageKey(totem), Object.keys(rest).length > 0 ? rest : undefined);
}
