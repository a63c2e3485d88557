import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge.tsx";
import type { Hook, Mod } from "@/lib/protocol/api/totems.ts";

export const hookNames: Record<Hook, string> = {
  created: "Creation",
  mint: "Mints",
  burn: "Burns",
  transfer: "Transfers",
  transferOwnership: "Ownership",
};

/** Anyone can publish under any name, so the mods that came with the hub are marked. */
export function ModBadges({
  mod: { builtIn, isMinter, hooks },
}: {
  mod: Pick<Mod, "builtIn" | "isMinter" | "hooks">;
}): ReactNode {
  return (
    <span className="inline-flex flex-wrap gap-1">
      {builtIn ? <Badge tone="good">Built in</Badge> : <Badge tone="warn">Third party</Badge>}
      {isMinter && <Badge tone="accent">Minter</Badge>}
      {hooks.map((hook) => (
        <Badge key={hook}>{hookNames[hook]}</Badge>
      ))}
    </span>
  );
}
