"use client";

import { clsx } from "clsx";
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { explainFailure } from "@/lib/protocol/chain/explain-failure.ts";
import { type Tone, tones } from "./badge.tsx";
import { WithLocalTimes } from "./time.tsx";

const icons = { neutral: Info, accent: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

type Props = { tone?: Tone; action?: ReactNode; children: ReactNode };

export function Notice({ tone = "neutral", action, children }: Props): ReactNode {
  const Icon = icons[tone];
  return (
    <div
      role={tone === "bad" ? "alert" : "status"}
      className={clsx(
        "flex flex-wrap items-center gap-x-4 gap-y-2 rounded-lg px-3.5 py-2.5 text-left",
        tones[tone],
      )}
    >
      <div className="flex min-w-48 flex-1 gap-2.5">
        <Icon className="mt-0.5 size-4 shrink-0" />
        <div className="wrap-anywhere">
          {typeof children === "string" ? <WithLocalTimes text={children} /> : children}
        </div>
      </div>
      {action}
    </div>
  );
}

export function ErrorNotice({ error, action }: { error: unknown; action?: ReactNode }): ReactNode {
  return error ? (
    <Notice tone="bad" action={action}>
      {explainFailure(error)}
    </Notice>
  ) : null;
}
