"use client";

import { Braces } from "lucide-react";
import type { ReactNode } from "react";
import { type Callbacks, ModulesPanel } from "@/components/modules/modules-panel.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { functionsOf } from "@/lib/protocol/abi/read-abi.ts";
import { type ContractRef, FunctionList, isRead } from "./function-list.tsx";
import { SaveAbiDialog } from "./save-abi-dialog.tsx";
import { type AbiName, useAbi } from "./use-abi.ts";

type Props = ContractRef & { name: string; abi: AbiName; tab: string; callbacks?: Callbacks };

export function ContractPanel({ name, abi: abiName, tab, callbacks, ...target }: Props): ReactNode {
  const { abi, modules, error } = useAbi(target, abiName, Boolean(callbacks));
  if (!abi || (callbacks && !modules)) return error ? <ErrorNotice error={error} /> : <Skeleton />;
  if (tab === "Modules")
    return <ModulesPanel {...target} abi={abi} modules={modules ?? []} callbacks={callbacks ?? []} />;

  const functions = functionsOf(abi).filter((item) => isRead(item) === (tab === "Read"));
  return (
    <Card
      flush
      title={`${tab} functions`}
      description="Numbers are as the contract counts them: 1.5e18 is 1.5 of a token with 18 decimals."
      actions={<SaveAbiDialog {...target} name={name} />}
    >
      {functions.length > 0 ? (
        <FunctionList key={tab} {...target} abi={abi} functions={functions} />
      ) : (
        <Empty icon={Braces} title="None are known">
          Add the contract's ABI, and each function gets a form.
        </Empty>
      )}
    </Card>
  );
}
