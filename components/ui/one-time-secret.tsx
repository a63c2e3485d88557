import type { ReactNode } from "react";
import { CopyButton } from "./copy-button.tsx";
import { Input } from "./input.tsx";
import { Notice } from "./notice.tsx";

type Props = { label: string; what: string; secret: string; children?: string };

/** Shows a secret with a copy button, under a warning that it will not be shown again. */
export function OneTimeSecret({ label, what, secret, children }: Props): ReactNode {
  return (
    <div className="flex flex-col gap-4">
      <Notice tone="warn">
        {children ?? `Save this ${label.toLowerCase()} now. It is not shown again.`}
      </Notice>
      <Input readOnly aria-label={label} value={secret} onFocus={({ target }) => target.select()} />
      <CopyButton text={secret} what={what} labelled />
    </div>
  );
}
