"use client";

import type { ReactNode } from "react";
import { useChain } from "@/components/data/settings.ts";
import { SelectField } from "@/components/ui/fields.tsx";
import type { Coordinator } from "@/lib/protocol/api/randomness.ts";

/** Chooses between the chain's coin and LINK. A coordinator that takes no LINK leaves nothing to choose. */
export function PaymentField({
  coordinator,
  label = "Pays in",
}: {
  coordinator: Coordinator;
  label?: string;
}): ReactNode {
  const coin = useChain(coordinator.chainId).nativeCurrency;
  const options = [
    { value: "coin", label: coin.symbol },
    { value: "link", label: "LINK" },
  ];
  return coordinator.link && <SelectField name="payment" label={label} options={options} />;
}
