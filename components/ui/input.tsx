import { clsx } from "clsx";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

// The text is 16px on phones, because Safari zooms in on a focused control with smaller text.
const CONTROL = clsx(
  "w-full min-w-0 rounded-lg border border-edge bg-surface px-3 text-base text-ink sm:text-sm",
  "-outline-offset-1 placeholder:text-muted/80 aria-invalid:border-bad",
);

export function Input({ suffix, ...rest }: ComponentProps<"input"> & { suffix?: string }): ReactNode {
  return (
    <div className="relative w-full">
      <input
        autoComplete="off"
        spellCheck={false}
        {...rest}
        className={clsx(CONTROL, "h-9", suffix && "pr-20")}
      />
      {suffix && (
        <span className="pointer-events-none absolute top-2 right-3 max-w-16 truncate text-muted">
          {suffix}
        </span>
      )}
    </div>
  );
}

export function Textarea({ className, ...rest }: ComponentProps<"textarea">): ReactNode {
  return <textarea rows={3} {...rest} className={clsx(CONTROL, "block py-2", className)} />;
}

export function Select(props: ComponentProps<"select">): ReactNode {
  return (
    <div className="relative">
      <select {...props} className={clsx(CONTROL, "h-9 appearance-none truncate pr-9")} />
      <ChevronDown className="pointer-events-none absolute top-2.5 right-3 size-4 text-muted" />
    </div>
  );
}
