"use client";

import type { ReactNode } from "react";
import { useConnection } from "wagmi";
import { Card } from "@/components/ui/card.tsx";
import { SignInButton } from "@/components/web3/sign-in-button.tsx";
import type { Sale } from "@/lib/protocol/api/drops.ts";
import { ItemGrid } from "../item-grid.tsx";
import { type DropProps, useEligibility } from "../use-drop.ts";
import { PhaseClaim } from "./phase-claim.tsx";
import { SaleStatus } from "./sale-status.tsx";

export { WalletFrame } from "@/components/shell/wallet-frame.tsx";
export { Offer } from "./offer.tsx";

/** The sale on the connected wallet's own terms, and its claim. */
export function WalletSale({
  drop,
  tokenId,
  sale,
}: DropProps & { tokenId?: string; sale?: Sale }): ReactNode {
  const wallet = useConnection().address;
  const eligibility = useEligibility(drop, tokenId, wallet);
  return (
    <>
      {sale && <SaleStatus sale={sale} terms={eligibility.data?.terms} />}
      {wallet ? (
        <PhaseClaim key={tokenId} drop={drop} tokenId={tokenId} eligibility={eligibility} />
      ) : (
        <SignInButton size="large">Sign in to claim</SignInButton>
      )}
    </>
  );
}

export function OwnItems({ drop }: DropProps): ReactNode {
  const wallet = useConnection().address;
  if (!wallet) return null;
  return (
    <Card flush title="Yours">
      <ItemGrid
        key={wallet}
        drop={drop}
        label="Yours"
        owner={wallet}
        empty={<p className="p-5 text-muted">What you claim shows here.</p>}
      />
    </Card>
  );
}
