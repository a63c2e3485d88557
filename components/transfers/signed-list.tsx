"use client";

import type { ReactNode } from "react";
import type { Address } from "viem";
import { useSettings } from "@/components/data/settings.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CopyButton } from "@/components/ui/copy-button.tsx";
import { Pager } from "@/components/ui/pager.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { useLocalList } from "@/components/ui/use-local-list.ts";
import { useUser } from "@/components/web3/use-user.ts";
import { shortAddress } from "@/lib/protocol/address.ts";
import { formatAmount } from "@/lib/protocol/amount.ts";
import { type StoredAuthorization, useStoredAuthorizations } from "./authorization-storage.ts";
import { CancelButton } from "./cancel-button.tsx";
import { toLink } from "./transfer-link.ts";
import { authorizationTones, useAuthorizationStatus } from "./use-authorization-status.ts";

export function SignedList(): ReactNode {
  const signed = useStoredAuthorizations(useUser()?.address as Address);
  const { items, pager } = useLocalList(signed);
  if (signed.length === 0) return null;
  return (
    <Card flush title="Signed in this browser">
      <ul className="divide-y">
        {items.map((item) => (
          <Item key={item.signature} signed={item} />
        ))}
      </ul>
      <Pager {...pager} />
    </Card>
  );
}

function Item({ signed }: { signed: StoredAuthorization }): ReactNode {
  const { url } = useSettings();
  const state = useAuthorizationStatus(signed).data?.state;
  const isTransfer = signed.kind !== "burnWithAuthorize";
  return (
    <li className="flex items-center gap-2 px-5 py-3">
      <div className="min-w-0 flex-1">
        <p className="wrap-anywhere font-medium">
          <Amount
            value={formatAmount(BigInt(signed.message.value), signed.unit)}
            symbol={signed.unit.symbol}
          />
        </p>
        <p className="text-[13px] text-muted">
          {isTransfer ? `To ${shortAddress(signed.message.to)}` : "Burn"}
        </p>
      </div>
      {state === "unused" && isTransfer && <CopyButton text={toLink(url, signed)} what="link" />}
      {state === "unused" && <CancelButton {...signed} />}
      {state ? <Badge tone={authorizationTones[state]}>{state}</Badge> : <Skeleton />}
    </li>
  );
}
