"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { erc20Abi } from "viem";
import { useReadContract } from "wagmi";
import { useChain } from "@/components/data/settings.ts";
import { AddressField, AmountField } from "@/components/ui/fields.tsx";
import { readAddress } from "@/lib/protocol/address.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";

/** `price` and `currencyAddress`, as vouchers, campaigns and phases take them. `prefix` places them in a nested form. */
export function PriceFields({
  token,
  prefix = "",
}: {
  token: Pick<Token, "chainId">;
  prefix?: string;
}): ReactNode {
  const coin = useChain(token.chainId).nativeCurrency.symbol;
  const typed: string = useWatch({ name: `${prefix}currencyAddress` })?.trim() ?? "";
  const { address } = readAddress(typed);
  const { data: symbol } = useReadContract({
    chainId: token.chainId,
    address,
    abi: erc20Abi,
    functionName: "symbol",
  });
  return (
    <>
      <AmountField
        name={`${prefix}price`}
        label="Price per token"
        optional
        placeholder="Free"
        suffix={typed ? symbol : coin}
      />
      <AddressField
        name={`${prefix}currencyAddress`}
        label="Currency"
        optional
        placeholder={coin}
        hint="To charge in an ERC-20, paste its address."
      />
    </>
  );
}
