"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/data/api.ts";
import { Page } from "@/components/ui/page.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import { type ContractKind, kindTitles } from "./contract-link.tsx";
import { ContractTabs } from "./contract-tabs.tsx";
import type { ContractRef } from "./function-list.tsx";

export function ContractView({ chainId, address, kind }: ContractRef & { kind?: ContractKind }): ReactNode {
  const name =
    useApi("GET /api/v1/contracts/:address", { params: { address }, query: { chainId } }).data?.contract
      ?.name ?? (kind ? kindTitles[kind] : "Contract");
  return (
    <Page
      parent={{ href: "/contracts", label: "Contracts" }}
      title={name}
      description={
        <>
          <ChainName chainId={chainId} /> · <OnChain chainId={chainId} value={address} />
        </>
      }
    >
      <ContractTabs chainId={chainId} address={address} name={name} abi={kind ?? "none"} />
    </Page>
  );
}
