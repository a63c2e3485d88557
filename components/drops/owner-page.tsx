"use client";

import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { shortAddress } from "@/lib/protocol/address.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import type { DropProps } from "./use-drop.ts";

type Props = DropProps & {
  title: string;
  description: string;
  access: "wallet" | "operator";
  children: ReactNode;
};

/** A form that only a drop's owner can send. */
export function OwnerPage({ drop, access, children, ...heading }: Props): ReactNode {
  const isOwner = useUser()?.address === drop.owner;
  return (
    <Page narrow {...heading} parent={{ href: tokenPath(drop), label: drop.name }}>
      <RequireAccess access={access}>
        {isOwner ? (
          children
        ) : (
          <Notice tone="warn">{`Only the owner, ${shortAddress(drop.owner)}, can do this.`}</Notice>
        )}
      </RequireAccess>
    </Page>
  );
}
