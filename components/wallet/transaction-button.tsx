"use client";

import type { ComponentProps, ReactNode } from "react";
import { useConnection } from "wagmi";
import { Button } from "@/components/ui/button.tsx";
import { SignInButton } from "./sign-in-button.tsx";
import type { Transaction } from "./use-transaction.ts";

type Props = ComponentProps<typeof Button> & { transaction: Transaction };

/** Starts a transaction and shows how far it is. With no wallet connected, it asks for one. */
export function TransactionButton({ transaction: { progress }, children, ...button }: Props): ReactNode {
  const { isConnected, isDisconnected } = useConnection();
  if (isDisconnected) return <SignInButton size={button.size}>Connect a wallet</SignInButton>;
  return (
    <Button variant="primary" {...button} disabled={!isConnected || button.disabled} busy={Boolean(progress)}>
      <span aria-live="polite" className="truncate">
        {progress ?? children}
      </span>
    </Button>
  );
}
