"use client";

import { type ReactNode, useState } from "react";
import type { AbiFunction } from "viem";
import { countOf } from "@/components/ui/amount.tsx";
import { FileDrop } from "@/components/ui/file-drop.tsx";
import { Textarea } from "@/components/ui/input.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { readAbi } from "@/lib/protocol/abi/read-abi.ts";
import { AppError, orRefusal } from "@/lib/protocol/errors.ts";
import { limits } from "@/lib/protocol/limits.ts";

/** Reads an ABI in the browser. It is sent nowhere. */
export function AbiInput({ onRead }: { onRead(functions: AbiFunction[]): void }): ReactNode {
  const [outcome, setOutcome] = useState<AbiFunction[] | AppError>();

  function read(source: string | Uint8Array): void {
    const functions = source.length === 0 ? undefined : orRefusal(() => readAbi(source));
    setOutcome(functions);
    onRead(Array.isArray(functions) ? functions : []);
  }

  return (
    <div className="flex flex-col gap-3">
      <FileDrop
        label="Upload an artifact"
        hint="From Hardhat or Foundry. It stays in this browser."
        onFile={async (file) =>
          read(new Uint8Array(await file.slice(0, limits.artifactBytes + 1).arrayBuffer()))
        }
      />
      <Textarea
        aria-label="Paste an ABI"
        placeholder="Or paste its ABI"
        rows={2}
        spellCheck={false}
        className="font-mono placeholder:font-sans"
        onChange={({ target }) => read(target.value)}
      />
      {outcome instanceof AppError ? (
        <Notice tone="bad">{outcome.message}</Notice>
      ) : (
        outcome && <Notice tone="good">{`Read ${countOf(outcome.length, "function")}.`}</Notice>
      )}
    </div>
  );
}
