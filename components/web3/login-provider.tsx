"use client";

import { createAuthenticationAdapter, RainbowKitAuthenticationProvider } from "@rainbow-me/rainbowkit";
import { signIn, signOut, useSession } from "next-auth/react";
import { type ReactNode, useEffect, useMemo } from "react";
import { toast } from "sonner";
import { useConnection } from "wagmi";
import { request } from "@/components/data/api.ts";
import { useSettings } from "@/components/data/settings.ts";
import { loginMessage } from "@/lib/protocol/signatures/login.ts";

/** Joins RainbowKit's sign-in step to next-auth, and ends the login when the wallet's account changes. */
export function LoginProvider({ children }: { children: ReactNode }): ReactNode {
  const { url } = useSettings();
  const session = useSession();
  const { address } = useConnection();

  const adapter = useMemo(
    () =>
      createAuthenticationAdapter({
        // RainbowKit asks for one nonce per dialog. We fetch one per message instead, so it is never stale or
        // spent.
        getNonce: async () => "deferred",
        async createMessage({ address, chainId }) {
          const { nonce } = await request("POST /api/v1/login/nonce");
          return loginMessage({ origin: url, address, chainId, nonce });
        },
        async verify({ message, signature }) {
          const result = await signIn("credentials", { message, signature, redirect: false });
          if (result?.error) toast.error(result.error);
          return Boolean(result?.ok && !result.error);
        },
        signOut: async () => void (await signOut({ redirect: false })),
      }),
    [url],
  );

  // RainbowKit notices an account switch only while the page is open. This check also catches a switch that
  // was made while the page was closed.
  const switched = Boolean(address && session.data && address !== session.data.user.address);
  useEffect(() => {
    if (switched) void adapter.signOut();
  }, [switched, adapter]);

  return (
    <RainbowKitAuthenticationProvider
      adapter={adapter}
      status={switched ? "unauthenticated" : session.status}
    >
      {children}
    </RainbowKitAuthenticationProvider>
  );
}
