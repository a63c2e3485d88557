"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useSettings } from "@/components/data/settings.ts";
import { Notice } from "@/components/ui/notice.tsx";
import { isLocalUrl } from "@/lib/protocol/files.ts";

/**
 * Warns before a URL that only this machine can reach is written to a live chain. It checks `uri`, or else
 * the URL of the server's uploads.
 */
export function LocalUrlWarning({ uri }: { uri?: string }): ReactNode {
  const { uploadsAt, demoWallets } = useSettings();
  const url = uri ?? uploadsAt;
  if (demoWallets || !isLocalUrl(url)) return null;
  const advice = uri ? "Use a public address." : "Give the server a public COUNTERSIGN_URL, or an IPFS node.";
  return (
    <Notice tone="warn">{`This puts ${new URL(url).origin} on a live chain. Only this machine or its network can reach it, so wallets and marketplaces will show nothing. ${advice}`}</Notice>
  );
}

/** Gives the same warning for the URL that is typed into the form field `name`. */
export function TypedUrlWarning({ name }: { name: string }): ReactNode {
  return <LocalUrlWarning uri={useWatch({ name })?.trim() ?? ""} />;
}
