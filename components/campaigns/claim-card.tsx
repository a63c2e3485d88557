"use client";

import type { ReactNode } from "react";
import { PublicFrame } from "@/components/shell/public-frame.tsx";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { useLazyModule } from "@/components/ui/use-lazy-module.ts";
import { OfferCard } from "@/components/vouchers/offer-card.tsx";
import type { Campaign } from "@/lib/protocol/api/campaigns.ts";
import { mintPath } from "@/lib/protocol/paths.ts";
import { CampaignBadge, CampaignFacts } from "./describe-campaign.tsx";
import { useCampaign } from "./use-campaign.ts";

const loadWallet = (): Promise<typeof import("./wallet-claim.tsx")> => import("./wallet-claim.tsx");

/** Shows the offer first. The wallet libraries are most of the page's JavaScript, so they load afterwards. */
export function ClaimCard({ initial }: { initial: Campaign }): ReactNode {
  const campaign = useCampaign(initial);
  const wallet = useLazyModule(loadWallet);
  const Frame = wallet?.WalletFrame ?? PublicFrame;
  return (
    <Frame>
      <OfferCard
        symbol={campaign.token.symbol}
        title={campaign.name}
        description={campaign.description || `Claim ${campaign.token.name}.`}
        badge={<CampaignBadge status={campaign.status} />}
        facts={<CampaignFacts campaign={campaign} />}
      >
        {wallet ? (
          <wallet.WalletClaim campaign={campaign} />
        ) : (
          <Button size="large" busy>
            Loading wallets…
          </Button>
        )}
        {campaign.token.standard !== "erc20" && (
          <ButtonLink href={mintPath(campaign.token)}>See the collection</ButtonLink>
        )}
      </OfferCard>
    </Frame>
  );
}
