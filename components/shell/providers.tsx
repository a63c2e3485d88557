"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import type { Session } from "next-auth";
import { SessionProvider } from "next-auth/react";
import { type ReactNode, useState } from "react";
import { Toaster } from "sonner";
import { type Settings, SettingsContext } from "@/components/data/settings.ts";

type Props = { settings: Settings; session: Session | null; children: ReactNode };

// A failed query shows its error at once and is not retried, because it is refetched every few seconds
// anyway.
const defaultOptions = {
  queries: { retry: false, networkMode: "always" },
  mutations: { networkMode: "always" },
} as const;

export function Providers({ settings, session, children }: Props): ReactNode {
  const [queries] = useState(() => new QueryClient({ defaultOptions }));
  return (
    <SettingsContext value={settings}>
      <SessionProvider session={session}>
        <QueryClientProvider client={queries}>
          {children}
          <Toaster theme="system" style={{ fontFamily: "inherit" }} />
        </QueryClientProvider>
      </SessionProvider>
    </SettingsContext>
  );
}
