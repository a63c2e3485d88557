"use client";

import { clsx } from "clsx";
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
  Menu,
  Package,
  ReceiptText,
  Send,
  Ticket,
  Users,
  Waypoints,
  Webhook,
  X,
} from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { type ReactNode, useState } from "react";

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

const ITEM =
  "flex h-9 items-center gap-2.5 rounded-md px-2.5 font-medium text-muted -outline-offset-2 hover:bg-sunken hover:text-ink md:h-6.5";

/** A column beside the page, and on a phone a menu that opens above it. */
export function Navigation(): ReactNode {
  const section = `/${usePathname().split("/")[1]}`;
  const [isOpen, setOpen] = useState(false);
  const current = Object.values(groups)
    .flat()
    .find(({ href }) => href === section);
  return (
    <nav aria-label="Main" className="max-md:w-full md:flex-1 md:overflow-y-auto">
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
        className={`${ITEM} w-full md:hidden`}
      >
        {isOpen ? <X className="size-4" /> : <Menu className="size-4" />}
        Menu
        {current && <span className="ml-auto text-ink">{current.label}</span>}
      </button>
      <div className={clsx("flex flex-col gap-2", !isOpen && "max-md:hidden")}>
        {Object.entries(groups).map(([title, links]) => (
          <div key={title} className="grid max-md:grid-cols-2">
            {title && <p className="col-span-full px-2.5 font-medium text-muted text-xs">{title}</p>}
            {links.map(({ href, label, icon: Icon }) => (
              <Link
                key={href}
                href={href}
                prefetch={false}
                onClick={() => setOpen(false)}
                aria-current={href === section ? "page" : undefined}
                className={`${ITEM} aria-[current]:bg-accent-wash aria-[current]:text-accent-ink`}
              >
                <Icon className="size-4" />
                {label}
              </Link>
            ))}
          </div>
        ))}
      </div>
    </nav>
  );
}
