"use client";

import { type ReactNode, useEffect, useState } from "react";
import { DAY, HOUR, MINUTE, toSeconds } from "@/lib/protocol/time.ts";

/** Counts down by the chain's clock, because the chain's clock decides when a phase opens. */
export function Countdown({
  label,
  until,
  chainTime,
}: {
  label: string;
  until: string;
  chainTime: string;
}): ReactNode {
  const [ticked, setTicked] = useState({ since: chainTime, seconds: 0 });
  useEffect(() => {
    const start = Date.now();
    const timer = setInterval(
      () => setTicked({ since: chainTime, seconds: Math.round((Date.now() - start) / 1000) }),
      1000,
    );
    return () => clearInterval(timer);
  }, [chainTime]);

  const left = Math.max(
    0,
    toSeconds(until) - toSeconds(chainTime) - (ticked.since === chainTime ? ticked.seconds : 0),
  );
  const clock = [(left % DAY) / HOUR, (left % HOUR) / MINUTE, left % MINUTE].map((part) =>
    String(Math.floor(part)).padStart(2, "0"),
  );
  return (
    <div className="flex items-baseline justify-between gap-4 rounded-xl bg-accent-wash px-4 py-3 text-accent-ink">
      <span className="font-medium">{label}</span>
      <span role="timer" className="font-semibold text-xl tabular-nums tracking-tight">
        {left >= DAY && `${Math.floor(left / DAY)}d `}
        {clock.join(":")}
      </span>
    </div>
  );
}
