"use client";

import { type ReactNode, useSyncExternalStore } from "react";
import { useCall, useConnection } from "wagmi";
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
import { toIso } from "@/lib/protocol/time.ts";
import { authorizationCall } from "@/lib/sdk/tokens/sign-authorization.ts";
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
  const { data: token, error } = useToken({ chainId, address: contract });
  const status = useAuthorizationStatus(transfer);
  const isSender = useConnection().address === message.from;
  if (!token || !status) return <Card>{error ? <ErrorNotice error={error} /> : <Skeleton />}</Card>;

  const { state, transactionHash } = status;
  const facts = {
    From: <OnChain chainId={chainId} value={message.from} />,
    To: <OnChain chainId={chainId} value={message.to} />,
    "Valid until": transactionHash ? null : <Time iso={toIso(BigInt(message.expireTime))} />,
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
  const call = authorizationCall(transfer, token);
  // Anyone can write a link, so the transfer is simulated to see whether the token would accept it.
  const { error, isPending } = useCall({
    chainId: token.chainId,
    to: call.to,
    data: call.data,
    blockTag: "pending",
  });
  if (error && !transaction.progress)
    return <Notice tone="warn">{explainFailure(error, call.abi, token)}</Notice>;

  return (
    <MainAction
      transaction={transaction}
      walletless={gasless}
      disabled={isPending || gasless === undefined}
      onClick={() =>
        transaction.send({ chainId: token.chainId, relay: gasless && (() => transfer), calls: () => [call] })
      }
      note={`${gasless ? "It needs no wallet and no gas." : "Your wallet pays the gas."} The tokens go to ${shortAddress(transfer.message.to)}.`}
    >
      Submit transfer
    </MainAction>
  );
}
