"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useSyncExternalStore } from "react";
import { call } from "viem/actions";
import { useConfig, useConnection } from "wagmi";
import { NotFoundCard } from "@/components/shell/not-found-card.tsx";
import { useToken } from "@/components/tokens/use-token.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { Time } from "@/components/ui/time.tsx";
import { OfferCard } from "@/components/vouchers/offer-card.tsx";
import { MainAction } from "@/components/web3/main-action.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { shortAddress } from "@/lib/protocol/address.ts";
import { formatAmount } from "@/lib/protocol/amount.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { explainFailure } from "@/lib/protocol/chain/explain-failure.ts";
import { tokenAbi } from "@/lib/protocol/generated/token.abi.ts";
import { windowOf } from "@/lib/protocol/signatures/authorizations.ts";
import { toIso } from "@/lib/protocol/time.ts";
import { submitCall } from "@/lib/sdk/tokens/submit-authorization.ts";
import { readerOf } from "@/lib/sdk/transactions/reader.ts";
import { CancelButton } from "./cancel-button.tsx";
import { fromFragment, type Transfer } from "./transfer-link.ts";
import { authorizationTones, useAuthorizationStatus } from "./use-authorization-status.ts";
import { useGasless } from "./use-gasless.ts";

const stateMessages = {
  pending: "The relayer is submitting it.",
  landed: "The transfer has landed.",
  cancelled: "Its sender cancelled it.",
  replaced: "Its sender used its nonce for something else.",
  expired: "It has expired. Ask its sender for a new link.",
};

function onHashChange(onChange: () => void): () => void {
  addEventListener("hashchange", onChange);
  return () => removeEventListener("hashchange", onChange);
}

export function LinkCard(): ReactNode {
  const fragment = useSyncExternalStore(
    onHashChange,
    () => location.hash,
    () => undefined,
  );
  if (fragment === undefined)
    return (
      <Card>
        <Skeleton />
      </Card>
    );
  const transfer = fromFragment(fragment);
  return transfer ? <TransferCard key={fragment} transfer={transfer} /> : <NotFoundCard />;
}

function TransferCard({ transfer }: { transfer: Transfer }): ReactNode {
  const { chainId, contract, message } = transfer;
  const { data: token, error: tokenError } = useToken({ chainId, address: contract });
  const { data: status, error: statusError } = useAuthorizationStatus(transfer);
  const error = tokenError ?? statusError;
  const isSender = useConnection().address === message.from;
  if (!token || !status) return <Card>{error ? <ErrorNotice error={error} /> : <Skeleton />}</Card>;

  const { state, transactionHash } = status;
  const facts = {
    From: <OnChain chainId={chainId} value={message.from} />,
    To: <OnChain chainId={chainId} value={message.to} />,
    "Valid until": transactionHash ? null : <Time iso={toIso(windowOf(message).end)} />,
    Token: <OnChain chainId={chainId} value={contract} />,
    Network: <ChainName chainId={chainId} />,
    Transaction: transactionHash && <OnChain chainId={chainId} value={transactionHash} />,
  };
  return (
    <OfferCard
      symbol={token.symbol}
      title={<Amount value={formatAmount(BigInt(message.value), token)} symbol={token.symbol} exact />}
      description={`A signed transfer of ${token.name}.`}
      badge={<Badge tone={authorizationTones[state]}>{state}</Badge>}
      facts={<Facts facts={facts} />}
    >
      {state === "unused" ? (
        <Submit token={token} transfer={transfer} />
      ) : (
        <Notice tone={state === "landed" ? "good" : "warn"}>{stateMessages[state]}</Notice>
      )}
      {state === "unused" && isSender && <CancelButton {...transfer} />}
    </OfferCard>
  );
}

function Submit({ token, transfer }: { token: Token; transfer: Transfer }): ReactNode {
  const transaction = useTransaction();
  const gasless = useGasless(token)?.gasless;
  const { chainId, contract, message } = transfer;
  const config = useConfig();
  // Anyone can write a link, so the transfer is simulated to see whether the token would accept it.
  const { error, isPending } = useQuery({
    queryKey: ["simulate", transfer],
    async queryFn() {
      const reader = readerOf(config.getClient({ chainId }));
      const { to, data } = await submitCall(reader, transfer);
      return call(reader, { to, data, blockTag: "pending" });
    },
    retry: false,
  });
  if (error && !transaction.progress)
    return <Notice tone="warn">{explainFailure(error, tokenAbi, token)}</Notice>;

  return (
    <MainAction
      transaction={transaction}
      walletless={gasless}
      disabled={isPending || gasless === undefined}
      onClick={() =>
        transaction.send({
          chainId,
          relay: gasless && (() => transfer),
          calls: async ({ reader }) => [await submitCall(reader, transfer, token)],
          expectedLog: { token: contract, nonce: message.nonce },
        })
      }
      note={`${gasless ? "It needs no wallet and no gas." : "Your wallet pays the gas."} The tokens go to ${shortAddress(message.to)}.`}
    >
      Submit transfer
    </MainAction>
  );
}
