"use client";

import type { ReactNode } from "react";
import { describeRule } from "@/components/campaigns/describe-campaign.tsx";
import { WalletEligibility } from "@/components/campaigns/wallet-claim.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { groupDigits } from "@/lib/protocol/amount.ts";
import type { Campaign } from "@/lib/protocol/api/campaigns.ts";

/** Offers a campaign on the mint page, through which holders of another token claim free or at a discount. */
export function Offer({ campaign }: { campaign: Campaign }): ReactNode {
  const user = useUser();
  const { name, rule, price, currency } = campaign;
  const isFree = price === "0";
  return (
    <section aria-label={name} className="flex flex-col gap-3 border-t p-6">
      <div>
        <h2 className="wrap-anywhere font-semibold text-[15px]">{name}</h2>
        <p className="text-muted">{`${describeRule(rule)} claim ${isFree ? "free" : `for ${groupDigits(price)} ${currency.symbol} each`}.${user ? "" : " Sign in to see if you can."}`}</p>
      </div>
      {user && (
        <WalletEligibility
          key={user.address}
          campaign={campaign}
          label={isFree ? "Claim free" : "Claim with the discount"}
        />
      )}
    </section>
  );
}
