"use client";

import { Coins } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { type ComponentType, type ReactNode, useId, useState } from "react";
import { useApi } from "@/components/data/api.ts";
import { useSettings } from "@/components/data/settings.ts";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { Select } from "@/components/ui/input.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { limits } from "@/lib/protocol/limits.ts";

const keyOf = ({ chainId, address }: Token): string => `${chainId}:${address}`;

type Props = {
  /** Offers wrappers only. */
  wrappers?: boolean;
  /** Offers NFT drops too. */
  drops?: boolean;
  /** A component to show under the picker. */
  note?: ComponentType<{ token: Token }>;
  children(token: Token, picker: ReactNode): ReactNode;
};

/**
 * Gives a form its token, and a picker that changes it. The first choice is the token in the URL, or else the
 * newest.
 */
export function WithToken({ wrappers, drops, note: Note, children }: Props): ReactNode {
  const id = useId();
  const { chains } = useSettings();
  const [chosen, choose] = useState(useSearchParams().get("token"));
  const { data, error } = useApi("GET /api/v1/tokens", {
    query: { pageSize: limits.pageSize, kind: drops ? "all" : "tokens" },
  });
  if (!data) return <Card>{error ? <ErrorNotice error={error} /> : <Skeleton />}</Card>;

  const tokens = data.items.filter(({ isWrapper }) => isWrapper || !wrappers);
  const token =
    tokens.find((item) => keyOf(item) === chosen) ??
    tokens.find(({ isWrapper, standard }) => !isWrapper && standard === "erc20") ??
    tokens[0];
  const noun = wrappers ? "wrapper" : "token";
  if (!token) {
    const deploy = (
      <ButtonLink href={wrappers ? "/tokens/new-wrapper" : "/tokens/new"} variant="primary">
        Deploy a {noun}
      </ButtonLink>
    );
    return (
      <Card flush>
        <Empty icon={Coins} title={`You need a ${noun} first`} action={deploy} />
      </Card>
    );
  }
  // The default is saved as the choice, so that a token that is added later cannot replace it under a
  // half-filled form.
  if (keyOf(token) !== chosen) choose(keyOf(token));

  const chainOf = ({ chainId }: Token): string =>
    chains.length > 1 ? ` on ${chains.find((chain) => chain.id === chainId)?.name}` : "";
  return children(
    token,
    <div className="flex flex-col gap-1.5">
      <label htmlFor={id} className="font-medium text-[13px]">
        Token
      </label>
      <Select id={id} value={keyOf(token)} onChange={({ target }) => choose(target.value)}>
        {tokens.map((item) => (
          <option key={keyOf(item)} value={keyOf(item)}>
            {item.name} ({item.symbol}) · {shortAddress(item.address)}
            {chainOf(item)}
          </option>
        ))}
      </Select>
      {Note && <Note token={token} />}
    </div>,
  );
}
