import { clsx } from "clsx";
import type { ReactNode } from "react";

export const tones = {
  neutral: "bg-sunken text-muted",
  accent: "bg-accent-wash text-accent-ink",
  good: "bg-good-wash text-good",
  warn: "bg-warn-wash text-warn",
  bad: "bg-bad-wash text-bad",
};

export type Tone = keyof typeof tones;

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span
      className={clsx(
        "inline-block whitespace-nowrap rounded-md px-2 py-0.5 font-medium text-xs tracking-normal first-letter:uppercase",
        tones[tone],
      )}
    >
      {children}
    </span>
  );
}
