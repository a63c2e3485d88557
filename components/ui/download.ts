export function download(fileName: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves rows as a CSV file. The writer is loaded only when it is needed. */
export async function downloadCsv(fileName: string, rows: string[][]): Promise<void> {
  const { BYTE_ORDER_MARK, toCsv } = await import("@/lib/protocol/csv.ts");
  download(fileName, new Blob([BYTE_ORDER_MARK, toCsv(rows)], { type: "text/csv" }));
}
