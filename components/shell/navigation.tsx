"use client";

import {
  ArrowLeftRight,
  Blocks,
  Coins,
  Dices,
  FileCode,
  Fuel,
  Gift,
  Hexagon,
  House,
  Images,
  KeyRound,
  LockKeyhole,
  type LucideIcon,
  Megaphone,
  Package,
  ReceiptText,
  Send,
  Ticket,
  Users,
  Waypoints,
  Webhook,
} from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

const groups: Record<string, { href: string; label: string; icon: LucideIcon }[]> = {
  "": [{ href: "/", label: "Home", icon: House }],
  Create: [
    { href: "/tokens", label: "Tokens", icon: Coins },
    { href: "/drops", label: "NFT drops", icon: Images },
    { href: "/totems", label: "Totems", icon: Hexagon },
    { href: "/market", label: "Market", icon: Blocks },
    { href: "/contracts", label: "Contracts", icon: FileCode },
  ],
  Distribute: [
    { href: "/campaigns", label: "Campaigns", icon: Megaphone },
    { href: "/vouchers", label: "Vouchers", icon: Ticket },
    { href: "/airdrops", label: "Airdrops", icon: Gift },
  ],
  Charge: [
    { href: "/paywalls", label: "Paywalls", icon: LockKeyhole },
    { href: "/payments", label: "Payments", icon: ReceiptText },
  ],
  Hold: [
    { href: "/send", label: "Send", icon: Send },
    { href: "/wrap", label: "Wrap", icon: Package },
    { href: "/bridge", label: "Bridge", icon: ArrowLeftRight },
  ],
  Operate: [
    { href: "/vault", label: "Vault", icon: KeyRound },
    { href: "/logins", label: "Logins", icon: Users },
    { href: "/relayer", label: "Relayer", icon: Fuel },
    { href: "/gateway", label: "Gateway", icon: Waypoints },
    { href: "/randomness", label: "Randomness", icon: Dices },
    { href: "/webhooks", label: "Webhooks", icon: Webhook },
  ],
};

export function Navigation(): ReactNode {
  const section = `/${usePathname().split("/")[1]}`;
  return (
    <nav
      aria-label="Main"
      className="flex gap-1 overflow-x-auto max-md:order-last max-md:w-full md:flex-1 md:flex-col md:gap-3"
    >
      {Object.entries(groups).map(([title, links]) => (
        <div key={title} className="flex gap-1 md:flex-col md:gap-0">
          {title && <p className="px-2.5 pb-1 font-medium text-muted text-xs max-md:hidden">{title}</p>}
          {links.map(({ href, label, icon: Icon }) => (
            <Link
              key={href}
              href={href}
              prefetch={false}
              aria-current={href === section ? "page" : undefined}
              className="flex h-8 items-center whitespace-nowrap md:h-7 gap-2.5 rounded-md px-2.5 font-medium text-muted -outline-offset-2 hover:bg-sunken hover:text-ink aria-[current]:bg-accent-wash aria-[current]:text-accent-ink"
            >
              <Icon className="size-4 max-sm:hidden" />
              {label}
            </Link>
          ))}
        </div>
      ))}
    </nav>
  );
}
