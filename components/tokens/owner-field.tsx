"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useBytecode } from "wagmi";
import { useChain } from "@/components/data/settings.ts";
import { AddressField } from "@/components/ui/fields.tsx";
import { readAddress } from "@/lib/protocol/address.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";

export const ownerShape = { owner: field.recipient.optional() };

/** Lets one wallet deploy for another, such as a Safe. A Safe exists only on the chains where it was created. */
export function OwnerField({ chainId }: { chainId: number }): ReactNode {
  const typed: string | undefined = useWatch({ name: "owner" });
  const { address } = readAddress(typed?.trim() ?? "");
  const { name } = useChain(chainId);
  const code = useBytecode({ chainId, address });
  const hint =
    code.isSuccess && !code.data
      ? `This address holds no contract on ${name}. If it should be a Safe, check the address and the network.`
      : "Your wallet, if empty. If you name another, such as a Safe, your wallet keeps no control.";
  return <AddressField name="owner" label="Owner" optional hint={hint} />;
}
