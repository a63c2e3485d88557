import { ArrowUpRight } from "lucide-react";
import { QRCodeSVG } from "qrcode.react";
import type { ReactNode } from "react";
import { buttonClass } from "./button.tsx";
import { CopyButton } from "./copy-button.tsx";
import { Input } from "./input.tsx";

export function ShareLink({ url, label }: { url: string; label: string }): ReactNode {
  return (
    <div className="flex flex-col items-center gap-4">
      <QRCodeSVG
        value={url}
        size={184}
        marginSize={3}
        title={`${label} as a QR code`}
        className="rounded-xl border"
      />
      <Input readOnly value={url} aria-label={label} onFocus={(event) => event.target.select()} />
      <div className="flex gap-2">
        <CopyButton text={url} what="link" labelled />
        <a href={url} target="_blank" rel="noreferrer" className={buttonClass()}>
          <ArrowUpRight /> Open
        </a>
      </div>
    </div>
  );
}
