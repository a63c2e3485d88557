"use client";

import { type ReactNode, useEffect } from "react";
import { Card } from "@/components/ui/card.tsx";
import { channelOf } from "./open-login.ts";

/**
 * Passes a login's result to the page that opened this window. The result is in the URL's fragment, so it
 * reaches no server's log.
 */
export function LoginCallback(): ReactNode {
  useEffect(() => {
    const fragment = location.hash.slice(1);
    history.replaceState(null, "", location.pathname);
    channelOf(new URLSearchParams(fragment).get("state") ?? "").postMessage(fragment);
    setTimeout(() => window.close(), 200);
  }, []);
  return (
    <Card>
      <h1 className="text-center font-medium">You can close this window.</h1>
    </Card>
  );
}
