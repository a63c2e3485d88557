"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { useApi } from "@/components/data/api.ts";
import { Button } from "@/components/ui/button.tsx";
import { Steps } from "@/components/ui/steps.tsx";
import { readStored, useStored, writeStored } from "@/components/ui/use-stored.ts";
import { readAddress } from "@/lib/protocol/address.ts";
import type { Hub } from "@/lib/protocol/api/totems.ts";
import type { TotemPlan } from "@/lib/protocol/totems/totem-plan.ts";
import { WithHub } from "../with-hub.tsx";
import { DetailsStep } from "./details-step.tsx";
import { ModsStep } from "./mods-step.tsx";
import { SetupStep } from "./setup-step.tsx";
import type { StepProps } from "./step.tsx";
import { SupplyStep } from "./supply-step.tsx";

type WizardState = { step: number; plan: TotemPlan };

const INITIAL_STATE: WizardState = {
  step: 0,
  plan: { ticker: "", name: "", decimals: 18, allocations: [], mods: [] },
};

const steps = { Details: DetailsStep, Mods: ModsStep, Supply: SupplyStep, "Set up and create": SetupStep };

export function TotemWizard(): ReactNode {
  return <WithHub>{(hub) => <Wizard hub={hub} />}</WithHub>;
}

/** All that is entered is kept in the browser, so a reload, or a look at a mod's page, loses nothing. */
function Wizard({ hub }: { hub: Hub }): ReactNode {
  const key = `countersign.wizard.${hub.addresses.totems}`;
  const { step, plan } = useStored<WizardState>(key) ?? INITIAL_STATE;
  const link = useSearchParams();

  const address = link.get("mod") ?? "";
  const linkedMod = useApi(
    "GET /api/v1/mods/:address",
    { params: { address }, query: { chainId: hub.chainId } },
    { enabled: Boolean(address) },
  ).data;
  useEffect(() => {
    const saved = readStored<WizardState>(key) ?? INITIAL_STATE;
    if (!linkedMod || saved.plan.mods.some(({ mod }) => mod.address === linkedMod.address)) return;
    writeStored(key, {
      step: Math.min(saved.step, 1),
      plan: { ...saved.plan, mods: [...saved.plan.mods, { mod: linkedMod }] },
    });
  }, [key, linkedMod]);

  const props: StepProps = {
    hub,
    plan: { ...plan, referrer: readAddress(link.get("referrer") ?? "").address },
    update: (change, move = 0) => writeStored(key, { step: step + move, plan: { ...plan, ...change } }),
    reset: () => writeStored(key, undefined),
  };
  const Step = Object.values(steps)[step] ?? DetailsStep;
  return (
    <>
      <Steps names={Object.keys(steps)} current={step} />
      <Step {...props} />
      {step > 0 && (
        <div className="self-center">
          <Button variant="quiet" size="small" onClick={props.reset}>
            Start over
          </Button>
        </div>
      )}
    </>
  );
}
