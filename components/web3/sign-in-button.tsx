"use client";

import { useConnectModal } from "@rainbow-me/rainbowkit";
import type { ReactNode } from "react";
import { useConnection, useSwitchChain } from "wagmi";
import { useChain } from "@/components/data/settings.ts";
import { Button, type ButtonStyle } from "@/components/ui/button.tsx";

export function SignInButton({
  children = "Sign in",
  ...style
}: ButtonStyle & { children?: ReactNode }): ReactNode {
  const { openConnectModal } = useConnectModal();
  const { isConnected, chain } = useConnection();
  const switchChain = useSwitchChain();
  const defaultChain = useChain();

  // RainbowKit's sign button does nothing on a chain that it does not know.
  function open(): void {
    if (isConnected && !chain)
      switchChain.mutate({ chainId: defaultChain.id }, { onSuccess: openConnectModal });
    else openConnectModal?.();
  }

  return (
    <Button variant="primary" {...style} onClick={open}>
      {children}
    </Button>
  );
}
