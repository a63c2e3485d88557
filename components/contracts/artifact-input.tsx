"use client";

import { type ReactNode, useState } from "react";
import { countOf } from "@/components/ui/amount.tsx";
import { FileDrop } from "@/components/ui/file-drop.tsx";
import { Textarea } from "@/components/ui/input.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { type Artifact, functionsOf, readArtifact } from "@/lib/protocol/abi/read-abi.ts";
import { AppError, catchAppError } from "@/lib/protocol/errors.ts";
import { limits } from "@/lib/protocol/limits.ts";

type Props = {
  /** The noun that the text area uses for what may be pasted. */
  what?: string;
  /** Throws if the caller cannot use the artifact. */
  check(artifact: Artifact): unknown;
  onRead(artifact?: Artifact): void;
};

/** Reads a compiled contract's file, or its ABI, in the browser. */
export function ArtifactInput({ what = "ABI", check, onRead }: Props): ReactNode {
  const [outcome, setOutcome] = useState<Artifact | AppError>();

  function read(source: string | Uint8Array): void {
    const found =
      source.length === 0
        ? undefined
        : catchAppError(() => {
            const artifact = readArtifact(source);
            check(artifact);
            return artifact;
          });
    setOutcome(found);
    onRead(found instanceof AppError ? undefined : found);
  }

  return (
    <div className="flex flex-col gap-3">
      <FileDrop
        label="Upload an artifact"
        hint="From Hardhat, Foundry or Remix."
        onFile={async (file) =>
          read(new Uint8Array(await file.slice(0, limits.artifactBytes + 1).arrayBuffer()))
        }
      />
      <Textarea
        aria-label={`Paste an ${what}`}
        placeholder={`Or paste its ${what}`}
        rows={2}
        spellCheck={false}
        className="font-mono placeholder:font-sans"
        onChange={({ target }) => read(target.value)}
      />
      {outcome instanceof AppError ? (
        <Notice tone="bad">{outcome.message}</Notice>
      ) : (
        outcome && (
          <Notice tone="good">{`Read ${countOf(functionsOf(outcome.abi).length, "function")}.`}</Notice>
        )
      )}
    </div>
  );
}
