"use client";

import { ArrowUpRight, Images } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ContractTabs } from "@/components/contracts/contract-tabs.tsx";
import { SponsorshipCard } from "@/components/sponsorships/sponsorship-card.tsx";
import { HistoryCard, HistoryStatus } from "@/components/tokens/history/history-card.tsx";
import { HolderCount } from "@/components/tokens/history/holder-count.tsx";
import { OwnershipCard } from "@/components/tokens/ownership-card.tsx";
import { SignerTable } from "@/components/tokens/signer-table.tsx";
import { useToken } from "@/components/tokens/use-token.ts";
import { formatCount } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Page } from "@/components/ui/page.tsx";
import { Stats } from "@/components/ui/stats.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { Drop } from "@/lib/protocol/api/drops.ts";
import { mintPath } from "@/lib/protocol/paths.ts";
import { BatchTable } from "./batch-table.tsx";
import { CollectionCard } from "./collection-card.tsx";
import { ItemGrid } from "./item-grid.tsx";
import { PhaseTable } from "./phases/phase-table.tsx";
import { firstTokenOf, useDrop } from "./use-drop.ts";

export function DropView({ initial }: { initial: Drop }): ReactNode {
  const drop = useDrop(initial);
  const { chainId, address, lazyMinted, claimed } = drop;
  const user = useUser();
  const { data: detail, error } = useToken(drop);
  const [tokenId, choose] = useState(firstTokenOf(drop));
  const isOwner = user?.address === drop.owner;

  return (
    <Page
      parent={{ href: "/drops", label: "NFT drops" }}
      title={
        <>
          {drop.name} <span className="font-normal text-base text-muted tracking-normal">{drop.symbol}</span>
          {drop.closed && <Badge>Closed</Badge>}
        </>
      }
      description={
        <>
          <ChainName chainId={chainId} /> · <OnChain chainId={chainId} value={address} />
        </>
      }
      actions={
        <>
          {user?.isOperator && !detail?.history.stopped && (
            <>
              <ButtonLink href={`/vouchers/new?token=${chainId}:${address}`}>Issue vouchers</ButtonLink>
              <ButtonLink href={`/campaigns/new?token=${chainId}:${address}`}>New campaign</ButtonLink>
            </>
          )}
          <ButtonLink href={mintPath(drop)} variant="primary">
            <ArrowUpRight /> Mint page
          </ButtonLink>
        </>
      }
    >
      <ErrorNotice error={error} />
      {detail && <HistoryStatus token={detail} />}
      <ContractTabs chainId={chainId} address={address} name={drop.name} abi={drop.standard}>
        <Stats
          stats={{
            Uploaded: formatCount(lazyMinted),
            ...(claimed === null ? { Kind: "Edition" } : { "Claimed supply": formatCount(claimed) }),
            Owners: detail && <HolderCount {...detail} />,
            Royalty: `${drop.royalty.bps / 100}%`,
          }}
        />
        <BatchTable drop={drop} isOwner={isOwner} />
        <Card
          flush
          title="Artwork"
          description={tokenId ? "Choose one to see its phases." : "As the contract shows it now."}
        >
          <ItemGrid
            drop={drop}
            label="Artwork"
            choice={tokenId === undefined ? undefined : { tokenId, choose }}
            empty={<Empty icon={Images} title="No artwork yet" />}
          />
        </Card>
        <PhaseTable drop={drop} tokenId={tokenId} isOwner={isOwner} />
        <CollectionCard drop={drop} isOwner={isOwner} />
        {detail?.signers && <SignerTable token={drop} signers={detail.signers} isOwner={isOwner} />}
        {detail && !detail.history.stopped && <SponsorshipCard token={detail} />}
        {detail && <OwnershipCard token={detail} isOwner={isOwner} />}
        {detail && <HistoryCard token={detail} />}
      </ContractTabs>
    </Page>
  );
}
