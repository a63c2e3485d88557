"use client";

import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { Button } from "./button.tsx";

export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast.success(`Copied the ${what}`);
  } catch {
    toast.error("The browser did not allow copying", { description: text });
  }
}

type Props = { text: string; what: string; labelled?: boolean };

export function CopyButton({ text, what, labelled }: Props): ReactNode {
  return labelled ? (
    <Button onClick={() => copy(text, what)}>
      <Copy /> Copy {what}
    </Button>
  ) : (
    <Button variant="quiet" size="icon" aria-label={`Copy ${what}`} onClick={() => copy(text, what)}>
      <Copy className="scale-85" />
    </Button>
  );
}
