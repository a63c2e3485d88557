"use client";

import type { ReactNode } from "react";
import { ContractTabs } from "@/components/contracts/contract-tabs.tsx";
import { useChain } from "@/components/data/settings.ts";
import { Price } from "@/components/ui/amount.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ExternalLink } from "@/components/ui/external-link.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { Logo } from "@/components/ui/logo.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { Page } from "@/components/ui/page.tsx";
import { Time } from "@/components/ui/time.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { Mod } from "@/lib/protocol/api/totems.ts";
import { hookNames } from "./mod-badges.tsx";
import { SellerMarkdown } from "./seller-markdown.tsx";

export function ModView({ mod }: { mod: Mod }): ReactNode {
  const { chainId, address, name } = mod;
  const coin = useChain(chainId).nativeCurrency.symbol;
  const isSeller = useUser()?.address === mod.seller;
  const facts = {
    Licence: <Price value={mod.price} symbol={`${coin} a totem`} />,
    "Runs on": mod.hooks.map((hook) => hookNames[hook]).join(", "),
    Minter: mod.isMinter ? (mod.needsUnlimited ? "With a stock, or unlimited" : "With a stock") : null,
    Contract: <OnChain chainId={chainId} value={address} />,
    Seller: <OnChain chainId={chainId} value={mod.seller} />,
    Website: mod.website ? <ExternalLink href={mod.website} /> : null,
    Published: <Time iso={mod.publishedAt} />,
  };
  return (
    <Page
      parent={{ href: `/market?chain=${chainId}`, label: "Market" }}
      title={
        <>
          <Logo image={mod.image} name={name} large /> {name}
        </>
      }
      description={mod.summary}
      actions={
        <>
          {isSeller && (
            <ButtonLink href={`/market/publish?chain=${chainId}&mod=${address}`}>Edit listing</ButtonLink>
          )}
          <ButtonLink href={`/totems/new?chain=${chainId}&mod=${address}`} variant="primary">
            Use in a new totem
          </ButtonLink>
        </>
      }
    >
      {!mod.builtIn && (
        <Notice tone="warn">
          Anyone can publish a mod, and nobody has reviewed this one. A mod can block whatever it runs on, for
          good.
        </Notice>
      )}
      <ContractTabs chainId={chainId} address={address} name={name} abi={mod.builtIn ?? "none"}>
        <div className="grid items-start gap-5 lg:grid-cols-[1fr_22rem]">
          <div className="flex min-w-0 flex-col gap-5">
            <Card>
              <SellerMarkdown text={mod.markdown || mod.summary} />
            </Card>
            {mod.actions.length > 0 && (
              <Card flush title="Setup" description="What a creator does after creating a totem with it.">
                <ol className="divide-y">
                  {[...mod.actions.entries()].map(([order, { signature, reason, cost }]) => (
                    <li key={order} className="wrap-anywhere px-5 py-3">
                      <code className="text-[13px]">{signature}</code>
                      <p className="text-[13px] text-muted">
                        {reason}{" "}
                        {cost !== "0" && (
                          <>
                            Costs <Price value={cost} symbol={coin} />.
                          </>
                        )}
                      </p>
                    </li>
                  ))}
                </ol>
              </Card>
            )}
          </div>
          <Card>
            <Facts facts={facts} />
          </Card>
        </div>
      </ContractTabs>
    </Page>
  );
}
