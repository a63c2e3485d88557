"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { type ContractRef, FunctionList } from "@/components/contracts/function-list.tsx";
import { SaveAbiDialog } from "@/components/contracts/save-abi-dialog.tsx";
import type { KnownModule } from "@/components/contracts/use-abi.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { TextField } from "@/components/ui/fields.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { counterCoreAbi as abi } from "@/lib/protocol/generated/counter-core.abi.ts";
import { uninstallCall } from "@/lib/sdk/modules/cores.ts";
import { listedAt, moduleCatalogue } from "@/lib/sdk/modules/module-catalogue.ts";
import { contractCall } from "@/lib/sdk/transactions/send-call.ts";
import { SaleSummary } from "./sale-summary.tsx";

type Props = { core: ContractRef; module: KnownModule };

export function ModuleCard({
  core,
  module,
  isOwner,
  mayChange,
}: Props & { isOwner: boolean; mayChange: boolean }): ReactNode {
  const { implementation: address, name, functions, config } = module;
  const listed = listedAt(address);
  const unknown = config.fallbackFunctions.length - functions.length;
  const about =
    listed === moduleCatalogue.vouchers ? "Set its signers on the Overview tab." : listed?.summary;
  return (
    <Card
      flush
      title={name ?? "An unknown module"}
      description={
        <>
          <OnChain chainId={core.chainId} value={address} />{" "}
          {about ?? `It is not from the catalogue.${unknown > 0 ? " Add its ABI to use its functions." : ""}`}
        </>
      }
      actions={
        <>
          {!listed && <SaveAbiDialog chainId={core.chainId} address={address} name={name} />}
          {mayChange && <UninstallDialog core={core} module={module} />}
        </>
      }
    >
      {listed === moduleCatalogue.sale && <SaleSummary core={core} isOwner={isOwner} />}
      <FunctionList {...core} abi={module.abi} functions={functions} />
    </Card>
  );
}

function UninstallDialog({
  core,
  module: { implementation, name = "this module", config },
}: Props): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Uninstall</Button>}
      title={`Uninstall ${name}`}
      description="What it does stops at once. Its settings stay in the core, and come back if it is installed again."
      chainId={core.chainId}
      schema={z.object({ data: field.bytes.optional(), evict: z.boolean().optional() })}
      toCall={({ data, evict }) =>
        evict
          ? contractCall({ to: core.address }, { abi, functionName: "evictModule", args: [implementation] })
          : uninstallCall(core.address, implementation, data)
      }
      submit="Uninstall module"
      done="The module is uninstalled"
      danger
    >
      {config.registerInstallationCallback && !listedAt(implementation) && (
        <>
          <TextField name="data" label="Data for its onUninstall" optional placeholder="0x…" />
          <CheckboxField name="evict" label="I no longer trust it: run none of its code" />
        </>
      )}
    </TransactionDialog>
  );
}
