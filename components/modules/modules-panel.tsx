"use client";

import { Puzzle } from "lucide-react";
import type { ReactNode } from "react";
import { type Abi, type Hex, zeroAddress } from "viem";
import { useConnection, useReadContract } from "wagmi";
import { z } from "zod";
import type { ContractRef } from "@/components/contracts/function-list.tsx";
import type { KnownModule } from "@/components/contracts/use-abi.ts";
import { Badge } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { TextField } from "@/components/ui/fields.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { Table } from "@/components/ui/table.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import { counterCoreAbi } from "@/lib/protocol/generated/counter-core.abi.ts";
import { lockCall, nameOfSelector } from "@/lib/sdk/modules/cores.ts";
import { InstallDialog } from "./install-dialog.tsx";
import { ModuleCard } from "./module-card.tsx";

export type Callbacks = readonly { selector: Hex; mode: number }[];

type Props = ContractRef & { abi: Abi; modules: KnownModule[]; callbacks: Callbacks };

const INSTALLER_ROLE = 1n << 255n;

export function ModulesPanel({ abi, modules, callbacks, ...core }: Props): ReactNode {
  const me = useConnection().address;
  const read = { ...core, abi: counterCoreAbi } as const;
  const owner = useReadContract({ ...read, functionName: "owner" }).data;
  const isLocked = useReadContract({ ...read, functionName: "modulesLocked" }).data;
  const isInstaller = useReadContract({
    ...read,
    functionName: "hasAnyRole",
    args: [me ?? zeroAddress, INSTALLER_ROLE],
  }).data;
  const isOwner = Boolean(me) && me === owner;
  const mayChange = !isLocked && Boolean(isOwner || isInstaller);

  function describeUse({ selector, mode }: Callbacks[number]): ReactNode {
    const implementer = modules.find(({ config }) =>
      config.callbackFunctions.some((taken) => taken.selector === selector),
    );
    return implementer ? (
      (implementer.name ?? shortAddress(implementer.implementation))
    ) : (
      <Badge>{mode === 1 ? "Free, and refuses until it is filled" : "Free"}</Badge>
    );
  }

  return (
    <>
      <Notice
        tone={isLocked ? "neutral" : "warn"}
        action={
          mayChange && (
            <span className="flex gap-2">
              {isOwner && isLocked === false && <LockDialog {...core} />}
              <InstallDialog {...core} abi={abi} />
            </span>
          )
        }
      >
        {`A module has full power over the core: it can change any balance, take any funds and replace the owner. ${isLocked ? "These modules are locked for good." : "The owner, and anyone with the installer's role, can install one at any time."}`}
      </Notice>
      {modules.map((module) => (
        <ModuleCard
          key={module.implementation}
          core={core}
          module={module}
          isOwner={isOwner}
          mayChange={mayChange}
        />
      ))}
      {modules.length === 0 && (
        <Card flush>
          <Empty icon={Puzzle} title="No modules are installed" />
        </Card>
      )}
      <Card
        flush
        title="Callbacks"
        description="The moments at which the core asks a module. Each takes one."
      >
        <Table
          label="Callbacks"
          rows={[...callbacks]}
          rowKey={({ selector }) => selector}
          empty={<Empty icon={Puzzle} title="This core has none" />}
          columns={[
            {
              header: "Callback",
              cell: ({ selector }) => <code className="text-[13px]">{nameOfSelector(selector, abi)}</code>,
            },
            { header: "Module", cell: describeUse },
          ]}
        />
      </Card>
    </>
  );
}

function LockDialog({ chainId, address }: ContractRef): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Lock modules</Button>}
      title="Lock the modules"
      description="Nobody will ever install or remove one again, not even a broken one. Their settings can still be changed."
      chainId={chainId}
      schema={z.object({ word: z.literal("lock", "Type lock to go on.") })}
      toCall={() => lockCall(address)}
      submit="Lock for ever"
      done="The modules are locked"
      danger
    >
      <TextField name="word" label="Type lock to confirm" />
    </TransactionDialog>
  );
}
