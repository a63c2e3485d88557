"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useSettings } from "@/components/data/settings.ts";
import { Notice } from "@/components/ui/notice.tsx";
import { isLocalUrl } from "@/lib/protocol/files.ts";

/** Warns before a live chain is told of an address that only this machine can reach: `uri`, or else that of uploads. */
export function LocalAddressWarning({ uri }: { uri?: string }): ReactNode {
  const { uploadsAt, demoWallets } = useSettings();
  const address = uri ?? uploadsAt;
  if (demoWallets || !isLocalUrl(address)) return null;
  const cure = uri ? "Use a public address." : "Give the server a public COUNTERSIGN_URL, or an IPFS node.";
  return (
    <Notice tone="warn">{`This puts ${new URL(address).origin} on a live chain. Only this machine or its network can reach it, so wallets and marketplaces will show nothing. ${cure}`}</Notice>
  );
}

/** The same for what is typed into a field. */
export function TypedAddressWarning({ name }: { name: string }): ReactNode {
  return <LocalAddressWarning uri={useWatch({ name })?.trim() ?? ""} />;
}
