"use client";

import Link from "next/link";
import { type ReactNode, useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { ConfirmationsField } from "@/components/randomness/confirmations-field.tsx";
import { DrawCost } from "@/components/randomness/draw-cost.tsx";
import { PaymentField } from "@/components/randomness/payment-field.tsx";
import { ProverNotice } from "@/components/randomness/prover-notice.tsx";
import {
  subscriptionLabel,
  useCoordinator,
  useSubscriptions,
} from "@/components/randomness/use-randomness.ts";
import { SelectField } from "@/components/ui/fields.tsx";
import { FieldRow } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import type { DropProps } from "../use-drop.ts";

export function FairRevealFields({ drop: { chainId, standard } }: DropProps): ReactNode {
  const { setValue } = useFormContext();
  const coordinator = useCoordinator(chainId).data?.coordinator;
  const subscriptions = useSubscriptions(coordinator).data?.items ?? [];
  const chosen = useWatch({ name: "subscription" }) ?? subscriptions[0]?.id;
  useEffect(() => setValue("subscription", chosen), [setValue, chosen]);

  if (!coordinator || subscriptions.length === 0) {
    return (
      <Notice tone="warn">
        First{" "}
        <Link href="/randomness" target="_blank" className="link">
          create or open a subscription
        </Link>
        , which pays for the random word.
      </Notice>
    );
  }
  return (
    <>
      <FieldRow>
        <SelectField
          name="subscription"
          label="Subscription"
          options={subscriptions.map(({ id }) => ({ value: id, label: subscriptionLabel(id) }))}
        />
        <ConfirmationsField />
      </FieldRow>
      <PaymentField coordinator={coordinator} />
      <Notice>
        It can be drawn, and then revealed, only once {standard === "erc721" && "it is sold out or "}you close
        the drop for good. The draw then needs <DrawCost coordinator={coordinator} /> in the subscription.
      </Notice>
      <ProverNotice coordinator={coordinator} />
    </>
  );
}
