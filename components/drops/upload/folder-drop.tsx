"use client";

import { clsx } from "clsx";
import { type FileWithPath, fromEvent } from "file-selector";
import { FolderUp } from "lucide-react";
import { type DragEvent, type ReactNode, useState } from "react";
import { buttonClass } from "@/components/ui/button.tsx";
import type { SourceFile } from "@/lib/protocol/artwork/types.ts";
import { limits } from "@/lib/protocol/limits.ts";

const PICKERS = { "Choose a folder": { webkitdirectory: "" }, "Choose files": { multiple: true } };

/** `onFiles` gets a promise, since walking a large folder takes a while. */
export function FolderDrop({ onFiles }: { onFiles(files: Promise<SourceFile[]>): void }): ReactNode {
  const [isOver, setOver] = useState(false);

  function readFiles(event: { nativeEvent: Event }): void {
    const found = fromEvent(event.nativeEvent) as Promise<FileWithPath[]>;
    onFiles(
      found.then((files) =>
        files.map((file) => ({ file, path: (file.path ?? file.name).replace(/^\.?\//, "") })),
      ),
    );
  }
  function onDrag(event: DragEvent): void {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") readFiles(event);
  }

  return (
    <section
      aria-label="Drop area"
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
      className={clsx(
        "flex flex-col items-center rounded-lg border border-dashed px-4 py-8 text-center transition",
        isOver ? "border-accent bg-accent-wash" : "border-edge",
      )}
    >
      <FolderUp className="mb-2 size-5 text-muted" />
      <p className="font-medium">Drop your generator's folder here</p>
      <p className="text-[13px] text-muted">
        Images or video, with CSV, xlsx or JSON metadata. Up to {limits.batchItems.toLocaleString("en-US")}{" "}
        items.
      </p>
      <div className="mt-4 flex gap-2">
        {Object.entries(PICKERS).map(([label, mode]) => (
          <label
            key={label}
            className={clsx(
              buttonClass(),
              "relative cursor-pointer outline-accent has-focus-visible:outline-2",
            )}
          >
            {label}
            <input type="file" {...mode} className="sr-only" onChange={readFiles} />
          </label>
        ))}
      </div>
    </section>
  );
}
