import { clsx } from "clsx";
import { LoaderCircle } from "lucide-react";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

const variants = {
  primary: "bg-accent text-white shadow-card hover:brightness-110",
  secondary: "border border-edge bg-surface text-ink shadow-card hover:bg-sunken",
  quiet: "text-muted hover:bg-sunken hover:text-ink",
  danger: "border border-bad/40 bg-bad-wash text-bad hover:border-bad",
};

const sizes = {
  icon: "size-7 rounded-md",
  small: "h-7 gap-1.5 rounded-md px-2.5 text-[13px]",
  medium: "h-9 gap-2 rounded-lg px-3.5",
  large: "h-12 w-full gap-2 rounded-xl px-5 text-base",
};

export type ButtonStyle = { variant?: keyof typeof variants; size?: keyof typeof sizes };

export function buttonClass({ variant = "secondary", size = "medium" }: ButtonStyle = {}): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center whitespace-nowrap font-medium transition",
    "disabled:pointer-events-none disabled:opacity-55 [&_svg]:size-4 [&_svg]:shrink-0",
    variants[variant],
    sizes[size],
  );
}

type ButtonProps = Omit<ComponentProps<"button">, "className"> & ButtonStyle & { busy?: boolean };

export function Button({ variant, size, busy, disabled, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={buttonClass({ variant, size })} disabled={disabled || busy} {...rest}>
      {busy && <LoaderCircle className="animate-spin" />}
      {children}
    </button>
  );
}

export function ButtonLink({ variant, size, ...rest }: ComponentProps<typeof Link> & ButtonStyle): ReactNode {
  return <Link className={buttonClass({ variant, size })} {...rest} />;
}
