"use client";

import type { Session } from "next-auth";
import { useSession } from "next-auth/react";
import { useConnection } from "wagmi";

/** Returns the signed-in user, or undefined if the wallet has since switched to another account. */
export function useUser(): Session["user"] | undefined {
  const user = useSession().data?.user;
  const { address } = useConnection();
  return address && address !== user?.address ? undefined : user;
}
