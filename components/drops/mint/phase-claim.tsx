"use client";

import type { UseQueryResult } from "@tanstack/react-query";
import { Minus, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { Button } from "@/components/ui/button.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { MainAction } from "@/components/web3/main-action.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { describeAmount, least } from "@/lib/protocol/amount.ts";
import type { ClaimTerms, DropEligibility } from "@/lib/protocol/api/drops.ts";
import { claimCalls } from "@/lib/sdk/drops/claim-calls.ts";
import type { DropProps } from "../use-drop.ts";

/** A larger claim from an ERC-721 drop would not fit in one transaction on every chain. */
const MAX_PER_CLAIM = { erc721: 1_000n, erc1155: 1_000_000_000n };

type Props = DropProps & { tokenId?: string };

/** Offers a claim in the active phase, or says why this wallet cannot claim. */
export function PhaseClaim({
  drop,
  tokenId,
  eligibility: { data, error },
}: Props & { eligibility: UseQueryResult<DropEligibility> }): ReactNode {
  if (data?.terms) return <ClaimControls drop={drop} tokenId={tokenId} terms={data.terms} />;
  if (data) return <Notice tone="warn">{data.refusal}</Notice>;
  return error ? (
    <ErrorNotice error={error} />
  ) : (
    <Button size="large" busy>
      Checking your wallet…
    </Button>
  );
}

function ClaimControls({ drop, tokenId, terms }: Props & { terms: ClaimTerms }): ReactNode {
  const transaction = useTransaction();
  const [typed, setTyped] = useState("1");
  const maxQuantity = least(BigInt(terms.claimable), MAX_PER_CLAIM[tokenId ? "erc1155" : "erc721"]);
  const quantity = least(BigInt(typed), maxQuantity);
  const cost = quantity * BigInt(terms.onchain.pricePerToken);

  function claim(): void {
    const order = { quantity, tokenId: tokenId ? BigInt(tokenId) : null };
    transaction.send({
      chainId: drop.chainId,
      calls: ({ reader, account }) =>
        claimCalls(reader, drop, terms, { ...order, payer: account, to: account }),
      onMined: () => toast.success(`You claimed ${describeAmount(quantity, drop)}`),
    });
  }

  return (
    <>
      {maxQuantity > 1n && (
        <div className="flex items-center gap-2">
          <label htmlFor="quantity" className="flex-1 font-medium">
            Quantity{" "}
            <span className="font-normal text-muted">up to {maxQuantity.toLocaleString("en-US")}</span>
          </label>
          <Button
            aria-label="One fewer"
            disabled={quantity <= 1n}
            onClick={() => setTyped(String(quantity - 1n))}
          >
            <Minus />
          </Button>
          <input
            id="quantity"
            inputMode="numeric"
            className="h-9 w-16 rounded-lg border border-edge bg-surface text-center font-medium text-base tabular-nums"
            value={typed && String(quantity)}
            onChange={({ target }) => setTyped(target.value.replace(/\D/g, ""))}
          />
          <Button
            aria-label="One more"
            disabled={quantity >= maxQuantity}
            onClick={() => setTyped(String(quantity + 1n))}
          >
            <Plus />
          </Button>
        </div>
      )}
      <MainAction
        transaction={transaction}
        disabled={quantity === 0n}
        onClick={claim}
        note={
          cost === 0n
            ? "Your wallet pays only gas."
            : `Your wallet pays ${describeAmount(cost, terms.currency)} and gas.`
        }
      >
        Claim
      </MainAction>
    </>
  );
}
