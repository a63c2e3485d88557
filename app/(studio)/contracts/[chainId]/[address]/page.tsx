import type { Metadata } from "next";
import type { ReactNode } from "react";
import { z } from "zod";
import { orNotFound } from "@/app/or-not-found.ts";
import { type ContractKind, kindTitles } from "@/components/contracts/contract-link.tsx";
import { ContractView } from "@/components/contracts/contract-view.tsx";
import { getPlatform } from "@/lib/platform/platform.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";

export const metadata: Metadata = { title: "Contract" };

const path = z.object({ chainId: field.digits, address: field.address });

const query = z.object({
  kind: z
    .enum(Object.keys(kindTitles) as ContractKind[])
    .optional()
    .catch(undefined),
});

type Props = { params: Promise<unknown>; searchParams: Promise<unknown> };

export default async function ContractPage({ params, searchParams }: Props): Promise<ReactNode> {
  const target = await orNotFound(path, params, ({ chainId, address }) => ({
    chainId: getPlatform().chains.get(chainId).id,
    address,
  }));
  return <ContractView {...target} {...query.parse(await searchParams)} />;
}
