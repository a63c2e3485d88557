"use client";

import { type ReactNode, useState } from "react";
import type { Hex } from "viem";
import { useApi } from "@/components/data/api.ts";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { SignInButton } from "@/components/web3/sign-in-button.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { groupDigits } from "@/lib/protocol/amount.ts";
import type { Campaign } from "@/lib/protocol/api/campaigns.ts";
import { ClaimForm } from "./claim-form.tsx";

export { WalletFrame } from "@/components/shell/wallet-frame.tsx";

export function WalletClaim({ campaign }: { campaign: Campaign }): ReactNode {
  const user = useUser();
  if (user) return <WalletEligibility key={user.address} campaign={campaign} />;
  return (
    <>
      <SignInButton size="large">{campaign.status === "open" ? "Sign in to claim" : "Sign in"}</SignInButton>
      <p className="text-center text-[13px] text-muted">Signing in costs nothing and moves no funds.</p>
    </>
  );
}

/** What the signed-in wallet has claimed and may claim. `label` is the text of the claim button. */
export function WalletEligibility({ campaign, label }: { campaign: Campaign; label?: string }): ReactNode {
  const { data: eligibility, error } = useApi("GET /api/v1/campaigns/:id/claim", {
    params: { id: campaign.id },
  });
  const [minted, setMinted] = useState<Hex>();
  if (!eligibility)
    return error ? (
      <ErrorNotice error={error} />
    ) : (
      <Button size="large" busy>
        Checking your wallet…
      </Button>
    );

  const { claimed, claimable, refusal, voucher } = eligibility;
  const { symbol } = campaign.token;
  // On a chain with confirmations, the server hears of a claim some blocks after the wallet does.
  if (minted && minted === voucher?.payload.uid) {
    return <Notice tone="good">{`${groupDigits(claimable)} ${symbol} is in your wallet.`}</Notice>;
  }
  const hasClaimedAll = refusal?.code === "quota_reached" && claimed !== "0";
  return (
    <>
      {claimed !== "0" && (
        <Notice tone="good">{`You claimed ${groupDigits(claimed)} ${symbol}${hasClaimedAll ? ". That is this wallet's whole share." : "."}`}</Notice>
      )}
      {claimed !== "0" && campaign.token.standard === "erc20" && (
        <ButtonLink href={`/send?token=${campaign.token.chainId}:${campaign.token.address}`}>
          Send some
        </ButtonLink>
      )}
      {refusal ? (
        !hasClaimedAll && <Notice tone="warn">{refusal.message}</Notice>
      ) : (
        <ClaimForm
          key={claimed}
          campaign={campaign}
          eligibility={eligibility}
          label={label}
          onMinted={setMinted}
        />
      )}
    </>
  );
}
