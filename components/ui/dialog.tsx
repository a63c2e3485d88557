"use client";

import { clsx } from "clsx";
import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { Button } from "./button.tsx";

type Props = {
  /** The element that opens the dialog. If there is no trigger, the `open` prop controls the dialog. */
  trigger?: ReactNode;
  title: string;
  description: ReactNode;
  /** Shows the dialog above RainbowKit's connect dialog. */
  topmost?: boolean;
  open?: boolean;
  onOpenChange?(open: boolean): void;
  children: ReactNode;
};

export function Dialog({ trigger, title, description, topmost, children, ...state }: Props): ReactNode {
  return (
    <Radix.Root {...state}>
      {trigger && <Radix.Trigger asChild>{trigger}</Radix.Trigger>}
      <Radix.Portal>
        <Radix.Overlay
          className={clsx(
            "fixed inset-0 grid place-items-center overflow-y-auto bg-black/45 p-4",
            topmost ? "z-2147483647" : "z-40",
          )}
        >
          <Radix.Content className="relative w-full min-w-0 max-w-md rounded-2xl border bg-surface p-6 shadow-2xl outline-none">
            <Radix.Title className="wrap-anywhere pr-8 font-semibold text-lg tracking-tight">
              {title}
            </Radix.Title>
            <Radix.Description className="wrap-anywhere mt-1 mb-5 text-muted">
              {description}
            </Radix.Description>
            {children}
            <div className="absolute top-5 right-5">
              <Radix.Close asChild>
                <Button variant="quiet" size="icon" aria-label="Close">
                  <X />
                </Button>
              </Radix.Close>
            </div>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
