"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useApi } from "@/components/data/api.ts";
import { PublicFrame } from "@/components/shell/public-frame.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { useLazyModule } from "@/components/ui/use-lazy-module.ts";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import type { Drop } from "@/lib/protocol/api/drops.ts";
import { Artwork } from "../artwork.tsx";
import { ItemGrid } from "../item-grid.tsx";
import { describeAudience, describeLimits } from "../phases/describe-phase.ts";
import { firstTokenOf, useDrop, useSale } from "../use-drop.ts";
import { SaleStatus, shownPhase } from "./sale-status.tsx";

const loadWallet = (): Promise<typeof import("./wallet-mint.tsx")> => import("./wallet-mint.tsx");

/**
 * Shows the drop first and loads the wallet code afterwards, because that code is most of the page's
 * JavaScript.
 */
export function MintPage({ initial }: { initial: Drop }): ReactNode {
  const drop = useDrop(initial);
  const { address, chainId } = drop;
  const wallet = useLazyModule(loadWallet);
  const Frame = wallet?.WalletFrame ?? PublicFrame;
  const [tokenId, choose] = useState(firstTokenOf(drop, useSearchParams().get("tokenId")));
  const { data: sale, error } = useSale(drop, tokenId);
  const phase = shownPhase(sale);
  const query = { chainId, page: Number(tokenId ?? 0) + 1, pageSize: 1 };
  const item = useApi(
    "GET /api/v1/drops/:address/items",
    { params: { address }, query },
    { keepPrevious: true },
  ).data?.items[0];
  // A drop shows its cover, and an edition the artwork that is chosen.
  const shown = drop.image && !(tokenId && item) ? { name: drop.name, image: drop.image } : item;

  function show(id: string): void {
    choose(id);
    history.replaceState(null, "", `?tokenId=${id}`);
    scrollTo({ top: 0, behavior: "smooth" });
  }

  return (
    <Frame>
      <div className="flex flex-col gap-5">
        <article className="overflow-hidden rounded-2xl border bg-surface shadow-card">
          <Artwork name={drop.name} {...shown} playing />
          <div className="flex flex-col gap-4 p-6">
            <div>
              <h1 className="wrap-anywhere font-semibold text-2xl tracking-tight">{drop.name}</h1>
              {tokenId && item && <p className="wrap-anywhere mt-1 font-medium text-[15px]">{item.name}</p>}
              <p className="wrap-anywhere mt-1 whitespace-pre-line text-[15px] text-muted empty:hidden">
                {(tokenId && item?.description) || drop.description}
              </p>
            </div>
            {!sale && <ErrorNotice error={error} />}
            {wallet ? (
              <wallet.WalletSale drop={drop} tokenId={tokenId} sale={sale} />
            ) : (
              <>
                {sale && <SaleStatus sale={sale} />}
                <Button size="large" busy>
                  Loading wallets…
                </Button>
              </>
            )}
          </div>
          {wallet &&
            drop.offers
              .filter((offer) => offer.tokenId === (tokenId ?? null))
              .map((offer) => <wallet.Offer key={offer.id} campaign={offer} />)}
          <div className="border-t bg-canvas/60 px-6 py-5">
            <Facts
              facts={{
                "Who can claim": phase && describeAudience(phase),
                Limits: (phase && describeLimits(phase)) || null,
                Contract: <OnChain chainId={chainId} value={address} />,
                Network: <ChainName chainId={chainId} />,
              }}
            />
          </div>
        </article>
        {tokenId && drop.lazyMinted > 1 && (
          <Card flush title="In this edition">
            <ItemGrid drop={drop} label="In this edition" choice={{ tokenId, choose: show }} empty={null} />
          </Card>
        )}
        {wallet && <wallet.OwnItems drop={drop} />}
      </div>
    </Frame>
  );
}
