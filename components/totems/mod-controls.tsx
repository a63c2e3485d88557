"use client";

import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { useReadContract } from "wagmi";
import { z } from "zod";
import { identifierToLabel } from "@/components/contracts/arguments/parameter-field.tsx";
import { ActionRunner } from "@/components/totems/actions/action-runner.tsx";
import { AddAction } from "@/components/totems/market/add-action.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { parseSignature } from "@/lib/protocol/abi/signature.ts";
import type { InstalledMod, RequiredAction } from "@/lib/protocol/api/totems.ts";
import { freezerModAbi } from "@/lib/protocol/generated/freezer-mod.abi.ts";
import { defaultFields } from "@/lib/protocol/totems/required-action.ts";
import { contractCall } from "@/lib/sdk/transactions/send-call.ts";
import type { TotemProps } from "./totem-props.ts";

type Props = TotemProps & { mod: InstalledMod };

export function FreezeControl({ totem: { chainId, ticker }, mod: { address }, isCreator }: Props): ReactNode {
  const frozen = useReadContract({
    chainId,
    address,
    abi: freezerModAbi,
    functionName: "isFrozen",
    args: [ticker],
  }).data;
  const verb = frozen ? "Unfreeze" : "Freeze";
  return (
    <>
      {frozen && <Badge tone="bad">Frozen</Badge>}
      {isCreator && frozen !== undefined && (
        <TransactionDialog
          trigger={<Button size="small">{verb}</Button>}
          title={`${verb} ${ticker}`}
          description={
            frozen
              ? "Transfers and mints work again."
              : "Nobody can send or mint it, in pools or anywhere else, until you unfreeze it."
          }
          chainId={chainId}
          schema={z.object({})}
          toCall={() =>
            contractCall(
              { to: address },
              { abi: freezerModAbi, functionName: "setFrozen", args: [ticker, !frozen] },
            )
          }
          submit={verb}
          done={frozen ? "Unfrozen" : "Frozen"}
          danger={!frozen}
        />
      )}
    </>
  );
}

const EXEMPT = "setExempt(string ticker, address account, bool exempt)";

/**
 * Runs a mod's setup action again, or calls another of its functions. The market lists only setup actions, so
 * the user types the signature of any other function.
 */
export function ModActionsDialog({ totem, mod }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const [chosen, choose] = useState<RequiredAction>();
  const known =
    mod.builtIn === "walletCapMod"
      ? [{ signature: EXEMPT, fields: defaultFields(parseSignature(EXEMPT)), cost: "0", reason: "" }]
      : [];

  function onOpenChange(next: boolean): void {
    setOpen(next);
    choose(undefined);
  }

  function onDone(): void {
    toast.success(`${mod.name} is updated`);
    onOpenChange(false);
  }

  return (
    <Dialog
      trigger={
        <Button size="small" aria-label={`Manage ${mod.name}`}>
          Manage
        </Button>
      }
      title={mod.name}
      description={
        chosen ? <code>{chosen.signature}</code> : `Call one of its functions for ${totem.ticker}.`
      }
      {...{ open, onOpenChange }}
    >
      {chosen ? (
        <ActionRunner
          mod={mod}
          action={chosen}
          totem={totem}
          unchecked={!mod.actions.some(({ signature }) => signature === chosen.signature)}
          submit="Send"
          onDone={onDone}
        />
      ) : (
        <div className="flex flex-col gap-3">
          {[...mod.actions, ...known].map((action) => (
            <Button key={action.signature} onClick={() => choose(action)}>
              {identifierToLabel(action.signature.split("(")[0] ?? "")}
            </Button>
          ))}
          {!mod.builtIn && <AddAction label="Use" onAdd={choose} />}
        </div>
      )}
    </Dialog>
  );
}
