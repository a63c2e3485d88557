import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LoginCallback } from "@/components/wallets/login-callback.tsx";

export const metadata: Metadata = { title: "Logging in" };

export default function LoginCallbackPage(): ReactNode {
  return <LoginCallback />;
}
