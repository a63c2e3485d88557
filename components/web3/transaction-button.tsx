"use client";

import type { ComponentProps, ReactNode } from "react";
import { useConnection } from "wagmi";
import { Button } from "@/components/ui/button.tsx";
import { SignInButton } from "./sign-in-button.tsx";
import type { Transaction } from "./use-transaction.ts";

type Props = ComponentProps<typeof Button> & {
  transaction: Transaction;
  /** Needs no wallet, because the relayer sends something that this visitor does not have to sign. */
  walletless?: boolean;
};

/** Starts a transaction and shows how far it is. With no wallet connected, it asks for one. */
export function TransactionButton({
  transaction: { progress },
  walletless,
  children,
  ...button
}: Props): ReactNode {
  const { isConnected, isDisconnected } = useConnection();
  if (isDisconnected && !walletless) return <SignInButton size={button.size}>Connect a wallet</SignInButton>;
  return (
    <Button
      variant="primary"
      {...button}
      disabled={!(isConnected || walletless) || button.disabled}
      busy={Boolean(progress)}
    >
      <span aria-live="polite" className="truncate">
        {progress ?? children}
      </span>
    </Button>
  );
}
