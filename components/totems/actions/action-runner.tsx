"use client";

import { type ReactNode, useState } from "react";
import { FormFooter } from "@/components/ui/form.tsx";
import type { FollowUp } from "@/components/web3/follow-ups.ts";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import type { Mod, RequiredAction } from "@/lib/protocol/api/totems.ts";
import type { Answers } from "@/lib/protocol/totems/required-action.ts";
import { actionCall, type TotemUnit } from "@/lib/sdk/totems/totem-calls.ts";
import { ActionFields } from "./action-fields.tsx";
import { ActionForm } from "./action-form.tsx";
import { useActionChecks } from "./use-action-checks.ts";

type Props = {
  mod: Mod;
  action: RequiredAction;
  totem: TotemUnit;
  /**
   * Skips the mod's check, for a function that has no validator. The call is still simulated before it is
   * sent.
   */
  unchecked?: boolean;
  initial?: Answers;
  submit: string;
  onDone(): void;
  followUp?: FollowUp;
};

/** Shows one action's form for an existing totem, with the button that sends it. */
export function ActionRunner({
  mod,
  action,
  totem,
  unchecked,
  initial = {},
  submit,
  onDone,
  followUp,
}: Props): ReactNode {
  const { chainId } = mod;
  const [answers, onChange] = useState(initial);
  const [check] = useActionChecks(
    chainId,
    totem.decimals,
    unchecked ? [] : [{ mod: mod.address, action, answers }],
  );
  const transaction = useTransaction();
  const fields = { action, totem, answers, onChange };
  // The totem already exists, so the user may try the action even if the mod's validator is broken.
  const isBlocked = !unchecked && (!check || (!check.valid && check.blame !== "mod"));

  return (
    <div className="flex flex-col gap-4">
      {unchecked ? <ActionFields {...fields} /> : <ActionForm {...fields} chainId={chainId} check={check} />}
      <TransactionNotice transaction={transaction} />
      <FormFooter>
        <TransactionButton
          transaction={transaction}
          disabled={isBlocked}
          onClick={() =>
            transaction.send({
              chainId,
              calls: () => [{ ...actionCall(mod, action, answers, totem), label: undefined }],
              onMined: onDone,
              followUp: () => followUp,
            })
          }
        >
          {submit}
        </TransactionButton>
      </FormFooter>
    </div>
  );
}
