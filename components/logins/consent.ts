import { useSyncExternalStore } from "react";
import type { Consent } from "@/lib/sdk/wallets/describe-signing.ts";

/** With `onAction`, the button does that and leaves the question open. */
type Wording = Consent & { title: string; action: string; onAction?(): void };

export type Question = Wording & { id: number; answer(agreed: boolean): void };

let queue: Question[] = [];
let asked = 0;
const listeners = new Set<() => void>();

function show(questions: Question[]): void {
  queue = questions;
  for (const listener of listeners) listener();
}

/** Lets a connector, which lives outside React, ask the user something. The question goes away when `until` resolves. */
export function askConsent(wording: Wording, until?: Promise<unknown>): Promise<boolean> {
  const id = ++asked;
  return new Promise((resolve) => {
    function answer(agreed: boolean): void {
      show(queue.filter((question) => question.id !== id));
      resolve(agreed);
    }
    show([...queue, { ...wording, id, answer }]);
    void until?.then(() => answer(true));
  });
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useQuestion(): Question | undefined {
  return useSyncExternalStore(
    subscribe,
    () => queue[0],
    () => undefined,
  );
}
