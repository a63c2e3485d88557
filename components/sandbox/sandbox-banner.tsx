import Link from "next/link";
import type { ReactNode } from "react";

export function SandboxBanner(): ReactNode {
  return (
    <aside
      aria-label="Sandbox"
      className="border-b bg-warn-wash px-4 py-1.5 text-center text-[13px] text-warn"
    >
      <strong className="font-semibold">Sandbox.</strong> Nothing here has value.{" "}
      <Link
        href="/faucet"
        prefetch={false}
        className="whitespace-nowrap font-medium underline underline-offset-2"
      >
        Faucet<span className="max-sm:hidden"> and demo wallets</span>
      </Link>
    </aside>
  );
}
