"use client";

import { Check, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { ModBrowser } from "@/components/totems/market/mod-browser.tsx";
import { Button } from "@/components/ui/button.tsx";
import type { Mod } from "@/lib/protocol/api/totems.ts";
import { StepFooter, type StepProps } from "./step.tsx";

export function ModsStep({ hub, plan: { mods }, update }: StepProps): ReactNode {
  function toggle(mod: Mod): ReactNode {
    const others = mods.filter((chosen) => chosen.mod.address !== mod.address);
    const isChosen = others.length < mods.length;
    return (
      <Button
        size="small"
        variant={isChosen ? "primary" : "secondary"}
        aria-label={mod.name}
        aria-pressed={isChosen}
        onClick={() => update({ mods: isChosen ? others : [...mods, { mod }] })}
      >
        {isChosen ? (
          <>
            <Check /> Added
          </>
        ) : (
          <>
            <Plus /> Add
          </>
        )}
      </Button>
    );
  }

  return (
    <>
      <p className="wrap-anywhere text-muted">
        {mods.length > 0 ? `Chosen: ${mods.map(({ mod }) => mod.name).join(", ")}.` : "Mods are optional."}{" "}
        They are fixed at creation, unless one of them is the Proxy.
      </p>
      <ModBrowser chainId={hub.chainId} action={toggle} />
      <StepFooter onBack={() => update({}, -1)}>
        <Button variant="primary" onClick={() => update({}, 1)}>
          Next
        </Button>
      </StepFooter>
    </>
  );
}
