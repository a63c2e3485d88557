"use client";

import type { ReactNode } from "react";
import { ContractTabs, useCallbacks } from "@/components/contracts/contract-tabs.tsx";
import type { AbiName } from "@/components/contracts/use-abi.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Page } from "@/components/ui/page.tsx";
import { Stats } from "@/components/ui/stats.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import { useBalanceOf } from "@/components/web3/use-balance-of.ts";
import { useUser } from "@/components/web3/use-user.ts";
import { formatAmount } from "@/lib/protocol/amount.ts";
import type { Token, TokenDetail } from "@/lib/protocol/api/tokens.ts";
import { totemPath } from "@/lib/protocol/paths.ts";
import { SponsorshipCard } from "../sponsorships/sponsorship-card.tsx";
import { BackingCard } from "./backing-card.tsx";
import { HistoryCard, HistoryStatus } from "./history/history-card.tsx";
import { HolderCount } from "./history/holder-count.tsx";
import { HolderTable } from "./holder-table.tsx";
import { OwnershipCard } from "./ownership-card.tsx";
import { SignerTable } from "./signer-table.tsx";
import { BurnDialog, MintDialog } from "./supply-dialogs.tsx";
import { useToken } from "./use-token.ts";

function abiOf(detail?: TokenDetail): AbiName {
  if (detail?.ticker) return "totemRelay";
  if (detail?.wraps) return "wrapper";
  return detail?.signers ? "token" : "erc20";
}

export function TokenView({ token }: { token: Token }): ReactNode {
  const { chainId, address, symbol } = token;
  const user = useUser();
  const { data: detail, error } = useToken(token);
  const balance = useBalanceOf(token);
  const isCore = Boolean(useCallbacks(token));
  const isOwner = Boolean(user && user.address === detail?.owner);
  const held = balance === undefined ? undefined : <Amount value={formatAmount(balance, token)} />;

  return (
    <Page
      parent={{ href: "/tokens", label: "Tokens" }}
      title={
        <>
          {token.name} <span className="font-normal text-base text-muted tracking-normal">{symbol}</span>
        </>
      }
      description={
        <>
          <ChainName chainId={chainId} /> · <OnChain chainId={chainId} value={address} />
        </>
      }
      actions={
        <>
          {isOwner && !detail?.wraps && !detail?.ticker && <MintDialog token={token} />}
          {balance !== undefined && balance > 0n && (
            <>
              <BurnDialog token={token} />
              <ButtonLink href={`/send?token=${chainId}:${address}`}>Send</ButtonLink>
            </>
          )}
          {user?.isOperator && detail?.signers && !detail.history.stopped && (
            <>
              <ButtonLink href={`/vouchers/new?token=${chainId}:${address}`}>Issue vouchers</ButtonLink>
              <ButtonLink href={`/campaigns/new?token=${chainId}:${address}`} variant="primary">
                New campaign
              </ButtonLink>
            </>
          )}
        </>
      }
    >
      <ErrorNotice error={error} />
      {detail && <HistoryStatus token={detail} />}
      {detail?.ticker && (
        <Notice
          tone="accent"
          action={
            <ButtonLink size="small" href={totemPath({ chainId, ticker: detail.ticker })}>
              Open the totem
            </ButtonLink>
          }
        >{`This is the ERC-20 address of the totem ${detail.ticker}, whose mods still run.`}</Notice>
      )}
      <ContractTabs
        chainId={chainId}
        address={address}
        name={token.name}
        abi={isCore ? "modularToken" : abiOf(detail)}
      >
        <Stats
          stats={{
            "Total supply": detail && <Amount value={detail.totalSupply} />,
            "Supply cap":
              detail &&
              (detail.cap ? (
                <Amount value={detail.cap} />
              ) : detail.ticker ? (
                "Up to its mods"
              ) : isCore ? (
                "Up to its modules"
              ) : (
                "None"
              )),
            Holders: detail && <HolderCount {...detail} />,
            "Your balance": held ?? "—",
          }}
        />
        <HolderTable token={token} detail={detail} />
        {detail?.signers && <SignerTable token={token} signers={detail.signers} isOwner={isOwner} />}
        {detail && <BackingCard token={detail} isOwner={isOwner} />}
        {detail && !detail.history.stopped && <SponsorshipCard token={detail} />}
        {detail && !detail.ticker && <OwnershipCard token={detail} isOwner={isOwner} hasRoles={isCore} />}
        {detail && <HistoryCard token={detail} />}
      </ContractTabs>
    </Page>
  );
}
