import { clsx } from "clsx";
import type { ReactNode } from "react";

export function Steps({ names, current }: { names: string[]; current: number }): ReactNode {
  return (
    <ol aria-label="Steps" className="flex gap-2">
      {names.map((name, index) => (
        <li
          key={name}
          aria-current={index === current ? "step" : undefined}
          className={clsx(
            "flex-1 border-t-2 pt-2 font-medium text-[13px]",
            index <= current && "border-accent",
            index !== current && "text-muted",
          )}
        >
          {name}
        </li>
      ))}
    </ol>
  );
}
