import { Upload } from "lucide-react";
import type { ReactNode } from "react";

/**
 * An invisible file input covers the whole area, so the browser itself handles drops, clicks and the
 * keyboard.
 */
export function FileDrop({
  label,
  hint,
  onFile,
}: {
  label: string;
  hint: string;
  onFile(file: File): void;
}): ReactNode {
  return (
    <div className="relative flex flex-col items-center rounded-lg border border-edge border-dashed px-4 py-6 text-center outline-accent transition hover:bg-sunken has-focus-visible:outline-2">
      <Upload className="mb-2 size-5 text-muted" />
      <p className="font-medium">Drop a file here, or choose one</p>
      <p className="text-[13px] text-muted">{hint}</p>
      <input
        type="file"
        aria-label={label}
        className="absolute inset-0 cursor-pointer opacity-0"
        onChange={({ target }) => target.files?.[0] && onFile(target.files[0])}
      />
    </div>
  );
}
