"use client";

import { CircleCheck, LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useChain } from "@/components/data/settings.ts";
import { Price } from "@/components/ui/amount.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import type { ActionCheck } from "@/lib/sdk/totems/check-action.ts";
import { ActionFields } from "./action-fields.tsx";

type Props = ComponentProps<typeof ActionFields> & { chainId: number; check: ActionCheck | undefined };

/** Shows a required action's reason, fields and cost, and whether the mod accepts the answers. */
export function ActionForm({ chainId, check, ...fields }: Props): ReactNode {
  const { reason, cost } = fields.action;
  const coin = useChain(chainId).nativeCurrency.symbol;
  return (
    <div className="flex flex-col gap-4">
      {reason && <p className="wrap-anywhere text-muted">{reason}</p>}
      <ActionFields {...fields} />
      {cost !== "0" && (
        <p className="text-[13px]">
          This step pays the mod <Price value={cost} symbol={coin} />.
        </p>
      )}
      <CheckResult check={check} />
    </div>
  );
}

function CheckResult({ check }: { check: ActionCheck | undefined }): ReactNode {
  if (check && !check.valid && check.blame !== "answers") return <Notice tone="bad">{check.reason}</Notice>;
  return (
    <p role="status" className="flex items-center gap-1.5 text-[13px] text-muted [&_svg]:size-4">
      {!check && (
        <>
          <LoaderCircle className="animate-spin" /> Checking with the mod…
        </>
      )}
      {check?.valid && (
        <>
          <CircleCheck className="text-good" /> The mod accepts these values.
        </>
      )}
      {check?.valid === false && "The mod checks the values once they are all filled in."}
    </p>
  );
}
