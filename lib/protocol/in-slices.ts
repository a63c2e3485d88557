/** Yields a long list in slices, and lets the event loop run between them. */
export async function* inSlices<Item>(items: readonly Item[], size: number): AsyncGenerator<Item[]> {
  for (let start = 0; start < items.length; start += size) {
    if (start > 0) await new Promise((resume) => (globalThis.setImmediate ?? setTimeout)(resume));
    yield items.slice(start, start + size);
  }
}
