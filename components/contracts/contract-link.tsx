import Link from "next/link";
import type { ReactNode } from "react";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { contractPath } from "@/lib/protocol/paths.ts";
import type { ContractRef } from "./function-list.tsx";

/**
 * These built-in contracts have no page of their own. The general contract page gets their kind in its URL.
 */
export const kindTitles = {
  gateway: "Gateway",
  custody: "Custody",
  coordinator: "VRF coordinator",
  consumer: "VRF consumer",
};

export type ContractKind = keyof typeof kindTitles;

/** Shows an address, with a link to the contract's read and write tabs. */
export function ContractLink({ kind, ...contract }: ContractRef & { kind?: ContractKind }): ReactNode {
  return (
    <span className="inline-flex items-center gap-2">
      <OnChain chainId={contract.chainId} value={contract.address} />
      <Link href={contractPath(contract) + (kind ? `?kind=${kind}` : "")} className="link text-[13px]">
        Functions
      </Link>
    </span>
  );
}
