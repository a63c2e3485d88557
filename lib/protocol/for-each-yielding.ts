const MAX_BLOCKING_MS = 25;

/** All loops share this time, so that several short loops in a row also yield. */
let lastYieldAt = 0;

/** Visits each item, and yields to the event loop every 25 ms, because lists are read on the server's only thread. */
export async function forEachYielding<T>(items: Iterable<T>, visit: (item: T) => void): Promise<void> {
  for (const item of items) {
    visit(item);
    if (Math.abs(Date.now() - lastYieldAt) >= MAX_BLOCKING_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastYieldAt = Date.now();
    }
  }
}

export function* slices(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}
