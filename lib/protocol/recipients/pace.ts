const TURN_MS = 25;

/** Shared by all loops, so that several short ones in a row also give way. */
let turnStartedAt = 0;

/** A loop that lets the event loop run between turns, as lists are read on the server's only thread. */
export async function forEachPaced<T>(items: Iterable<T>, visit: (item: T) => void): Promise<void> {
  for (const item of items) {
    visit(item);
    if (Math.abs(Date.now() - turnStartedAt) >= TURN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      turnStartedAt = Date.now();
    }
  }
}

export function* slices(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}
