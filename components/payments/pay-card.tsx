"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { download } from "@/components/ui/download.ts";
import { Facts } from "@/components/ui/facts.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { OfferCard } from "@/components/vouchers/offer-card.tsx";
import { MainAction } from "@/components/web3/main-action.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import { useBalanceOf } from "@/components/web3/use-balance-of.ts";
import { shortAddress } from "@/lib/protocol/address.ts";
import { describeAmount, formatAmount, parseAmount } from "@/lib/protocol/amount.ts";
import type { Paywall } from "@/lib/protocol/api/payments.ts";
import { PERMIT2 } from "@/lib/protocol/x402/permit2.ts";
import { ApprovePermit2, useNeedsApproval } from "./approve-permit2.tsx";
import { type Purchase, type PurchasedContent, usePurchase } from "./use-purchase.ts";

type Props = { paywall: Paywall };

export function PayCard({ paywall }: Props): ReactNode {
  const { title, description, chainId, asset, price, payTo, fileName, paused, transferMethod } = paywall;
  const purchase = usePurchase(paywall);
  const { bought } = purchase;
  const balance = useBalanceOf({ chainId, address: asset.address });
  const facts = {
    Price: <Amount value={price} symbol={asset.symbol} exact />,
    "You get": fileName ?? "A text",
    "Paid to": <OnChain chainId={chainId} value={payTo} />,
    "Your balance":
      balance === undefined ? null : <Amount value={formatAmount(balance, asset)} symbol={asset.symbol} />,
    Token: <OnChain chainId={chainId} value={asset.address} />,
    Permit2: transferMethod === "permit2" ? <OnChain chainId={chainId} value={PERMIT2} /> : null,
    Network: <ChainName chainId={chainId} />,
    Transaction: bought && <OnChain chainId={chainId} value={bought.receipt.transaction} />,
  };
  const badge = bought ? <Badge tone="good">Paid</Badge> : paused && <Badge tone="warn">Paused</Badge>;
  return (
    <OfferCard
      symbol={asset.symbol}
      title={title}
      description={description}
      badge={badge}
      facts={<Facts facts={facts} />}
    >
      {bought ? (
        <Content paywall={paywall} bought={bought} />
      ) : (
        <PayButton paywall={paywall} purchase={purchase} balance={balance} />
      )}
    </OfferCard>
  );
}

function PayButton({
  paywall,
  purchase,
  balance,
}: Props & { purchase: Purchase; balance?: bigint }): ReactNode {
  const { asset, price, payTo, paused } = paywall;
  const needsApproval = useNeedsApproval(paywall);
  const { buy, isSigned, progress, error } = purchase;
  const cost = parseAmount(price, asset);
  if (paused && !isSigned) return <Notice tone="warn">This is not for sale just now.</Notice>;
  if (!isSigned && !progress && balance !== undefined && balance < cost) {
    return (
      <Notice tone="warn">{`This costs ${describeAmount(cost, asset)}, but the wallet has ${describeAmount(balance, asset)}.`}</Notice>
    );
  }
  if (!isSigned && !progress && needsApproval) return <ApprovePermit2 paywall={paywall} />;
  const note =
    isSigned && !progress
      ? "You have already signed for this, and will not pay twice."
      : `Your signature lets ${shortAddress(payTo)} take ${describeAmount(cost, asset)}, once. It needs no gas.`;
  return (
    <MainAction transaction={{ send: buy, progress, error }} onClick={buy} note={note}>
      {isSigned ? "Open it" : `Pay ${describeAmount(cost, asset)}`}
    </MainAction>
  );
}

function Content({
  paywall: { fileName },
  bought: { content, text },
}: Props & { bought: PurchasedContent }): ReactNode {
  // The file is saved as plain bytes, so that a script in it can never run on this origin.
  const save = (name: string): void =>
    download(name, content.slice(0, content.size, "application/octet-stream"));
  return (
    <>
      {fileName ? (
        <Button variant="primary" size="large" onClick={() => save(fileName)}>
          <Download /> Save the file
        </Button>
      ) : (
        <p className="wrap-anywhere whitespace-pre-wrap rounded-xl bg-sunken px-4 py-3 text-[15px]">{text}</p>
      )}
      <p className="text-center text-[13px] text-muted">This browser can open it again for a day.</p>
    </>
  );
}
