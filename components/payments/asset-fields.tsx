"use client";

import { type ReactNode, useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { useApi } from "@/components/data/api.ts";
import { AddressField, SelectField } from "@/components/ui/fields.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import { limits } from "@/lib/protocol/limits.ts";

const OTHER = "other";

/** Fills `asset` with one of the server's tokens, or with an address that is typed. */
export function AssetFields({ chainId }: { chainId?: number }): ReactNode {
  const { setValue } = useFormContext();
  const listed = useApi("GET /api/v1/tokens", { query: { pageSize: limits.pageSize } }).data?.items;
  const options = [
    ...(listed ?? [])
      .filter((token) => token.chainId === chainId)
      .map(({ address, name, symbol }) => ({
        value: address as string,
        label: `${name} (${symbol}) · ${shortAddress(address)}`,
      })),
    { value: OTHER, label: "Another token, such as USDC or USDT…" },
  ];
  const picked: string | undefined = useWatch({ name: "listed" });
  const chosen = listed && (options.find(({ value }) => value === picked) ?? options[0])?.value;
  useEffect(() => {
    setValue("listed", chosen);
    setValue("asset", chosen === OTHER ? "" : chosen);
  }, [setValue, chosen]);

  return (
    <>
      <SelectField name="listed" label="Token" options={options} />
      {chosen === OTHER && (
        <AddressField name="asset" label="Token address" hint="Any ERC-20 that takes no fee on transfers." />
      )}
    </>
  );
}
