"use client";

import { KeyRound, ShieldCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { SignInButton } from "./sign-in-button.tsx";
import { useUser } from "./use-user.ts";

/**
 * Shows its children to a user who has the access, and tells anyone else how to sign in. This is only a
 * courtesy, since the API enforces access.
 */
export function RequireAccess({
  access,
  children,
}: {
  access: "wallet" | "operator";
  children: ReactNode;
}): ReactNode {
  const user = useUser();
  if (user && (user.isOperator || access === "wallet")) return children;
  return (
    <Card flush>
      {user ? (
        <Empty icon={ShieldCheck} title="This page is for operators">
          Only they may use the server's signing key. Sign out, then sign in with an operator's wallet.
        </Empty>
      ) : (
        <Empty
          icon={KeyRound}
          title={access === "operator" ? "Sign in as an operator" : "Sign in to continue"}
          action={<SignInButton />}
        >
          Your wallet signs a message, which costs nothing and moves no funds.
        </Empty>
      )}
    </Card>
  );
}
