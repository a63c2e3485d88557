"use client";

import { FileSpreadsheet, LoaderCircle, Upload, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button.tsx";
import { Textarea } from "@/components/ui/input.tsx";
import { limits } from "@/lib/protocol/limits.ts";
import { ListPreview } from "./list-preview.tsx";
import { ListProblems } from "./list-problems.tsx";
import type { ListState } from "./use-recipient-list.ts";

export function ListInput({ state }: { state: ListState }): ReactNode {
  const { source, list, error, reading, options, setSource, setOptions } = state;
  return (
    <div className="flex flex-col gap-3">
      {source instanceof File ? (
        <div className="flex h-11 items-center gap-2.5 rounded-lg border pr-2 pl-3.5">
          <FileSpreadsheet className="size-4 shrink-0 text-muted" />
          <span className="flex-1 truncate font-medium">{source.name}</span>
          <Button
            variant="quiet"
            size="icon"
            aria-label="Remove the file"
            onClick={() => setSource(undefined)}
          >
            <X />
          </Button>
        </div>
      ) : (
        <>
          <FileDrop onFile={setSource} />
          <Textarea
            aria-label="Paste a list"
            placeholder="Or paste one address and amount to a line"
            spellCheck={false}
            wrap="off"
            rows={source ? 6 : 2}
            className="font-mono placeholder:font-sans"
            value={source ?? ""}
            onChange={({ target }) => setSource(target.value)}
          />
        </>
      )}
      {reading && (
        <p role="status" className="flex items-center gap-2 text-muted">
          <LoaderCircle className="size-4 animate-spin" /> Reading the list…
        </p>
      )}
      {error && !reading && (
        <ListProblems error={error} onChoose={(choice) => setOptions({ ...options, ...choice })} />
      )}
      {list && <ListPreview list={list} unit={state.unit} />}
      {Object.keys(options).length > 0 && !reading && (
        <button type="button" className="link w-fit text-[13px]" onClick={() => setOptions({})}>
          Undo my choices for this list
        </button>
      )}
    </div>
  );
}

/** The real input covers the whole area, so dropping, clicking and the keyboard are all the browser's own. */
function FileDrop({ onFile }: { onFile(file?: File): void }): ReactNode {
  return (
    <div className="relative flex flex-col items-center rounded-lg border border-edge border-dashed px-4 py-6 text-center outline-accent transition hover:bg-sunken has-focus-visible:outline-2">
      <Upload className="mb-2 size-5 text-muted" />
      <p className="font-medium">Drop a file here, or choose one</p>
      <p className="text-[13px] text-muted">
        A block explorer's export, CSV, xlsx or JSON, up to {limits.listRows.toLocaleString("en-US")} rows
      </p>
      <input
        type="file"
        aria-label="Upload a list"
        className="absolute inset-0 cursor-pointer opacity-0"
        onChange={({ target }) => onFile(target.files?.[0])}
      />
    </div>
  );
}
