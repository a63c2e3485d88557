"use client";

import { ChevronsUpDown, Copy, KeyRound, LogOut } from "lucide-react";
import { signOut } from "next-auth/react";
import { DropdownMenu } from "radix-ui";
import { type ReactNode, useState } from "react";
import { useConnections, useDisconnect } from "wagmi";
import { useSettings } from "@/components/data/settings.ts";
import { copy } from "@/components/ui/copy-button.tsx";
import { connectorIdOf } from "@/components/wallets/embedded-connector.ts";
import { ExportDialog } from "@/components/wallets/export-dialog.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import { SignInButton } from "./sign-in-button.tsx";
import { useUser } from "./use-user.ts";

const ITEM =
  "flex h-8 cursor-pointer items-center gap-2 rounded-md px-2.5 outline-none data-highlighted:bg-sunken [&_svg]:size-4 [&_svg]:text-muted";

export function AccountMenu(): ReactNode {
  const user = useUser();
  const connections = useConnections();
  const disconnect = useDisconnect();
  const login = useSettings().logins.find(({ strategy }) =>
    connections.some(({ connector }) => connector.id === connectorIdOf(strategy)),
  );
  const [exporting, setExporting] = useState(false);
  if (!user) return <SignInButton variant="secondary" />;

  function disconnectAndSignOut(): void {
    for (const { connector } of connections) disconnect.mutate({ connector });
    void signOut({ redirect: false });
  }

  const hue = Number.parseInt(user.address.slice(2, 6), 16) % 360;
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="flex h-11 items-center gap-2.5 rounded-lg border bg-surface px-2.5 text-left hover:bg-sunken">
        <span
          className="size-6 shrink-0 rounded-full"
          style={{
            background: `linear-gradient(135deg, oklch(0.75 0.13 ${hue}), oklch(0.5 0.16 ${hue + 50}))`,
          }}
        />
        <span className="flex flex-1 flex-col leading-tight">
          <span className="font-medium font-mono text-[13px]">{shortAddress(user.address)}</span>
          <span className="text-muted text-xs">{user.isOperator ? "Operator" : "Signed in"}</span>
        </span>
        <ChevronsUpDown className="size-4 text-muted" />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align="end"
          sideOffset={6}
          className="z-30 min-w-(--radix-dropdown-menu-trigger-width) rounded-lg border bg-surface p-1 shadow-lg"
        >
          <DropdownMenu.Item className={ITEM} onSelect={() => copy(user.address, "address")}>
            <Copy /> Copy address
          </DropdownMenu.Item>
          {login && (
            <DropdownMenu.Item className={ITEM} onSelect={() => setExporting(true)}>
              <KeyRound /> Export key
            </DropdownMenu.Item>
          )}
          <DropdownMenu.Item className={ITEM} onSelect={disconnectAndSignOut}>
            <LogOut /> Sign out
          </DropdownMenu.Item>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
      {login && exporting && <ExportDialog login={login} onClose={() => setExporting(false)} />}
    </DropdownMenu.Root>
  );
}
