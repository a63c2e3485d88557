"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { PayViaBridge } from "@/components/bridge/pay-via-bridge.tsx";
import { request, useApi } from "@/components/data/api.ts";
import { useSponsorship } from "@/components/sponsorships/use-sponsorship.ts";
import { Amount, Price } from "@/components/ui/amount.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { Time } from "@/components/ui/time.tsx";
import { MainAction } from "@/components/web3/main-action.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import { type MinedTransaction, useTransaction } from "@/components/web3/use-transaction.ts";
import { shortAddress } from "@/lib/protocol/address.ts";
import type { Voucher } from "@/lib/protocol/api/vouchers.ts";
import { toIso } from "@/lib/protocol/time.ts";
import { tokenIdOf } from "@/lib/protocol/vouchers/voucher-formats.ts";
import { mintCalls } from "@/lib/sdk/vouchers/mint-calls.ts";
import { OfferCard } from "./offer-card.tsx";
import { VoucherBadge } from "./voucher-status.tsx";

export function VoucherCard({ initial }: { initial: Voucher }): ReactNode {
  const voucher =
    useApi("GET /api/v1/vouchers/:id", { params: { id: initial.id } }, { initialData: initial }).data ??
    initial;
  const { chainId, token, payload, currency } = voucher;
  // On a chain that needs confirmations, the server records a redemption some blocks after the wallet sees
  // it.
  const [receipt, setReceipt] = useState<MinedTransaction>();
  const status = receipt ? "redeemed" : voucher.status;
  const hash = receipt?.transactionHash ?? voucher.transactionHash;

  const facts = {
    For: <OnChain chainId={chainId} value={payload.to} />,
    Price: <Price value={voucher.totalPrice} symbol={currency.symbol} />,
    "Valid until": status === "redeemed" ? null : <Time iso={toIso(BigInt(payload.validityEndTimestamp))} />,
    Token: <OnChain chainId={chainId} value={token.address} />,
    "Token id": tokenIdOf(payload)?.toString(),
    Network: <ChainName chainId={chainId} />,
    Transaction: hash && <OnChain chainId={chainId} value={hash} />,
  };
  return (
    <OfferCard
      symbol={token.symbol}
      title={<Amount value={voucher.quantity} symbol={token.symbol} exact />}
      description={`A voucher for ${token.name}.`}
      badge={<VoucherBadge status={status} />}
      facts={<Facts facts={facts} />}
    >
      {status === "issued" && <Redeem voucher={voucher} onMined={setReceipt} />}
      {status === "issued" && voucher.totalPrice !== "0" && <PayViaBridge voucher={voucher} />}
      {status === "redeemed" && (
        <Notice tone="good">{`The tokens were minted to ${shortAddress(payload.to)}.`}</Notice>
      )}
      {status === "expired" && (
        <Notice tone="warn">This voucher has expired. Ask whoever sent it for a new one.</Notice>
      )}
      {status === "cancelled" && (
        <Notice tone="warn">This voucher was cancelled, and can no longer be redeemed.</Notice>
      )}
    </OfferCard>
  );
}

function Redeem({
  voucher,
  onMined,
}: {
  voucher: Voucher;
  onMined(mined: MinedTransaction): void;
}): ReactNode {
  const { chainId, token, payload, signature } = voucher;
  const transaction = useTransaction();
  const sponsorship = useSponsorship({ chainId, address: token.address });
  const gasless = voucher.totalPrice === "0" && sponsorship?.enabled;
  const verification = useQuery({
    queryKey: ["verdict", signature],
    queryFn: () =>
      request("POST /api/v1/vouchers/verify", {
        body: { chainId, contract: token.address, payload, signature },
      }),
    refetchInterval: 10_000,
  }).data;
  if (verification?.reason && !transaction.progress)
    return <Notice tone="warn">{verification.reason}</Notice>;

  function redeem(): void {
    transaction.send({
      chainId,
      calls: ({ reader, account }) =>
        mintCalls(reader, { payer: account, contract: token.address, unit: token }, [voucher]),
      relay:
        gasless &&
        (() => ({
          kind: "mintWithSignature",
          chainId,
          contract: token.address,
          message: payload,
          signature,
        })),
      onMined,
    });
  }

  const cost = gasless
    ? "It needs no wallet and no gas"
    : `Your wallet pays ${voucher.totalPrice === "0" ? "only gas" : "the price and gas"}`;
  return (
    <MainAction
      transaction={transaction}
      walletless={gasless}
      disabled={!sponsorship}
      onClick={redeem}
      note={`${cost}. The tokens go to ${shortAddress(payload.to)}.`}
    >
      Redeem
    </MainAction>
  );
}
