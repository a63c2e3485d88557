"use client";

import { type ReactNode, useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { ListInput } from "@/components/recipients/list-input.tsx";
import { useRecipientList } from "@/components/recipients/use-recipient-list.ts";
import { PriceFields } from "@/components/tokens/price-fields.tsx";
import { countOf } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { CheckboxField, ChoiceField } from "@/components/ui/choices.tsx";
import { TextField, TimeField } from "@/components/ui/fields.tsx";
import { FieldRow } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { LocalUrlWarning } from "../local-url-warning.tsx";
import type { DropProps } from "../use-drop.ts";
import type { PhaseInput } from "./phases-schema.ts";

const audiences = [
  { value: "anyone", title: "Anyone", description: "Every wallet, on the same terms." },
  { value: "list", title: "Only a list", description: "The wallets that you name." },
  { value: "both", title: "Anyone, and a list", description: "The list gets limits or prices of its own." },
];

type Props = DropProps & { index: number };

export function PhaseFields({ drop, index }: Props): ReactNode {
  const prefix = `phases.${index}.`;
  const { audience, saved, once }: PhaseInput = useWatch({ name: `phases.${index}` }) ?? {};
  const keepsList = saved !== undefined && saved.audience === audience;
  const count = { optional: true, inputMode: "numeric", placeholder: "No limit" } as const;
  return (
    <>
      <FieldRow>
        <TimeField
          name={`${prefix}startsAt`}
          label="Starts"
          optional={index === 0}
          hint={index === 0 ? "Now, if empty." : undefined}
        />
        <TextField name={`${prefix}supply`} label="Supply in this phase" {...count} />
        <PriceFields token={drop} prefix={prefix} />
        {!(keepsList && audience === "list") && (
          <TextField
            name={`${prefix}perWallet`}
            label="Limit per wallet"
            {...count}
            hint={audience !== "anyone" && "A row's own limit takes its place."}
          />
        )}
        <TextField name={`${prefix}perTransaction`} label="Limit per transaction" {...count} />
        {!once && (
          <TextField
            name={`${prefix}waitSeconds`}
            label="Wait between claims"
            {...count}
            placeholder="None"
            suffix="seconds"
          />
        )}
      </FieldRow>
      <CheckboxField name={`${prefix}once`} label="Each wallet claims only once" />
      {(useUser()?.isOperator || saved) && (
        <ChoiceField name={`${prefix}audience`} label="Who can claim" choices={audiences} />
      )}
      {audience !== "anyone" &&
        (keepsList ? (
          <SavedList prefix={prefix} size={saved.size} />
        ) : (
          <NewList drop={drop} prefix={prefix} />
        ))}
    </>
  );
}

function SavedList({ prefix, size }: { prefix: string; size: number | null }): ReactNode {
  const { setValue } = useFormContext();
  const replace = (
    <Button size="small" onClick={() => setValue(`${prefix}saved`, undefined)}>
      Replace the list
    </Button>
  );
  return (
    <Notice action={replace}>
      {size === null
        ? "It keeps its list, which is hosted elsewhere."
        : `It keeps its list of ${countOf(size, "wallet")}.`}
    </Notice>
  );
}

function NewList({ drop, prefix }: DropProps & { prefix: string }): ReactNode {
  const { setValue } = useFormContext();
  const state = useRecipientList(drop, true);
  const rows = state.list?.rows;
  useEffect(() => setValue(`${prefix}rows`, rows && (() => rows)), [setValue, prefix, rows]);
  return (
    <>
      <p className="text-[13px] text-muted">
        Beside the addresses, a list may have the columns maxClaimable, price and currencyAddress. Anyone can
        read it.
      </p>
      <ListInput state={state} />
      <LocalUrlWarning />
    </>
  );
}
