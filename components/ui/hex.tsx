import type { ReactNode } from "react";
import { shortAddress } from "@/lib/protocol/address.ts";
import { CopyButton } from "./copy-button.tsx";

/** Shows an address or a hash in short form, with a button that copies the whole value. */
export function Hex({
  value,
  what = "address",
  href,
}: {
  value: string;
  what?: string;
  href?: string;
}): ReactNode {
  const text = shortAddress(value);
  return (
    <span
      className="-my-1 inline-flex items-center gap-0.5 whitespace-nowrap font-mono font-normal text-[13px]"
      title={value}
    >
      {href ? (
        <a href={href} target="_blank" rel="noreferrer" className="link">
          {text}
        </a>
      ) : (
        text
      )}
      <CopyButton text={value} what={what} />
    </span>
  );
}
