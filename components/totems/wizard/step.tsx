import type { ReactNode } from "react";
import { Button } from "@/components/ui/button.tsx";
import type { Hub } from "@/lib/protocol/api/totems.ts";
import type { TotemPlan } from "@/lib/protocol/totems/totem-plan.ts";

export type StepProps = {
  hub: Hub;
  plan: TotemPlan;
  /** Changes the plan. `move` is 1 to go to the next step, and -1 to go back. */
  update(change: Partial<TotemPlan>, move?: 1 | -1 | 0): void;
  reset(): void;
};

export function StepFooter({ onBack, children }: { onBack?(): void; children: ReactNode }): ReactNode {
  return (
    <div className="flex justify-between gap-2">
      {onBack ? <Button onClick={onBack}>Back</Button> : <span />}
      {children}
    </div>
  );
}
