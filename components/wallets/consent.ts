import { useSyncExternalStore } from "react";
import type { Consent } from "@/lib/sdk/wallets/describe-signing.ts";

/** If `onAction` is given, the main button calls it and leaves the dialog open. */
type ConsentPrompt = Consent & { title: string; action: string; onAction?(): void };

type ConsentRequest = ConsentPrompt & { id: number; answer(agreed: boolean): void };

let queue: ConsentRequest[] = [];
let lastId = 0;
const listeners = new Set<() => void>();

function setQueue(requests: ConsentRequest[]): void {
  queue = requests;
  for (const listener of listeners) listener();
}

/**
 * Lets a connector, which lives outside React, ask the user for consent. If `until` resolves first, the
 * dialog closes and the answer is yes.
 */
export function askConsent(prompt: ConsentPrompt, until?: Promise<unknown>): Promise<boolean> {
  const id = ++lastId;
  return new Promise((resolve) => {
    function answer(agreed: boolean): void {
      setQueue(queue.filter((request) => request.id !== id));
      resolve(agreed);
    }
    setQueue([...queue, { ...prompt, id, answer }]);
    void until?.then(() => answer(true));
  });
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useConsentRequest(): ConsentRequest | undefined {
  return useSyncExternalStore(
    subscribe,
    () => queue[0],
    () => undefined,
  );
}
