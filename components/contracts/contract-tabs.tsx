"use client";

import dynamic from "next/dynamic";
import { Tabs } from "radix-ui";
import { type ReactNode, useState } from "react";
import { parseAbi } from "viem";
import { useReadContract } from "wagmi";
import type { Callbacks } from "@/components/modules/modules-panel.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { TAB, TAB_LIST } from "@/components/ui/tab-links.tsx";
import type { ContractRef } from "./function-list.tsx";
import type { AbiName } from "./use-abi.ts";

const ContractPanel = dynamic(async () => (await import("./contract-panel.tsx")).ContractPanel, {
  loading: () => <Skeleton />,
});

const coreAbi = parseAbi([
  "function getSupportedCallbackFunctions() view returns ((bytes4 selector, uint8 mode)[])",
]);

/** Reads the callbacks that a core supports. Any other contract gives undefined. */
export function useCallbacks({ chainId, address }: ContractRef): Callbacks | undefined {
  return useReadContract({ chainId, address, abi: coreAbi, functionName: "getSupportedCallbackFunctions" })
    .data;
}

type Props = ContractRef & {
  name: string;
  abi: AbiName;
  /** The content of the Overview tab, if the contract has one. */
  children?: ReactNode;
};

/**
 * The tabs of every contract's page. They have a form for each function, and the modules if the contract is a
 * core.
 */
export function ContractTabs({ children, ...contract }: Props): ReactNode {
  const callbacks = useCallbacks(contract);
  const tabs = [...(children ? ["Overview"] : []), ...(callbacks ? ["Modules"] : []), "Read", "Write"];
  const [chosen, choose] = useState<string>();
  const tab = chosen ?? tabs[0] ?? "";
  return (
    <Tabs.Root value={tab} onValueChange={choose} className="flex flex-col gap-5">
      <Tabs.List aria-label="Contract" className={TAB_LIST}>
        {tabs.map((name) => (
          <Tabs.Trigger key={name} value={name} className={TAB}>
            {name}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content value={tab} tabIndex={-1} className="flex flex-col gap-5 outline-none">
        {tab === "Overview" ? children : <ContractPanel {...contract} tab={tab} callbacks={callbacks} />}
      </Tabs.Content>
    </Tabs.Root>
  );
}
