"use client";

import { FileSpreadsheet, LoaderCircle, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button.tsx";
import { FileDrop } from "@/components/ui/file-drop.tsx";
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
          <FileDrop
            label="Upload a list"
            hint={`A block explorer's export, CSV, xlsx or JSON, up to ${limits.listRows.toLocaleString("en-US")} rows`}
            onFile={setSource}
          />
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
      {list && <ListPreview list={list} unit={state.unit} allowlist={state.allowlist} />}
      {Object.keys(options).length > 0 && !reading && (
        <button type="button" className="link w-fit text-[13px]" onClick={() => setOptions({})}>
          Undo my choices for this list
        </button>
      )}
    </div>
  );
}
