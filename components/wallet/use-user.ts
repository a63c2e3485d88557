"use client";

import type { Session } from "next-auth";
import { useSession } from "next-auth/react";
import { useConnection } from "wagmi";

/** Who is signed in, unless the wallet has since moved to another account. */
export function useUser(): Session["user"] | undefined {
  const user = useSession().data?.user;
  const { address } = useConnection();
  return address && address !== user?.address ? undefined : user;
}
