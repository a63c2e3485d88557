"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { FIRST_BLOCK_HINT, FirstBlockField } from "@/components/tokens/history/first-block.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { AddressField, AmountField, TextField } from "@/components/ui/fields.tsx";
import { FieldRow } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { ChainField } from "@/components/web3/chain-field.tsx";

export function HoldersFields({ forDrop }: { forDrop: boolean }): ReactNode {
  const live = useWatch({ name: "live" });
  return (
    <>
      <ChainField label="Where it is held" />
      <AddressField name="token" label="Token to hold" hint="An ERC-20, ERC-721 or ERC-1155." />
      <FieldRow>
        <AmountField name="minimum" label="Minimum balance" optional placeholder="Any" />
        <TextField
          name="tokenId"
          label="Token id"
          optional
          inputMode="numeric"
          hint="For an ERC-1155 only."
        />
      </FieldRow>
      {forDrop && (
        <FirstBlockField
          optional
          hint={`For an ERC-721, if the server cannot find it. ${FIRST_BLOCK_HINT}`}
        />
      )}
      {forDrop && (
        <Notice tone="accent">
          The mint page offers this as a second button. Each token of an ERC-721 earns the quota once, even
          when it changes wallets. The choice below is for an ERC-20 or an ERC-1155.
        </Notice>
      )}
      <CheckboxField name="live" label="Check the balance at each claim, not on a snapshot" />
      {live ? (
        <Notice tone="warn">
          One balance can be passed from wallet to wallet and claim each time, until the budget is gone.
        </Notice>
      ) : (
        <Notice>
          Balances are judged as the campaign opens, so tokens that move later cannot claim twice.
        </Notice>
      )}
    </>
  );
}
