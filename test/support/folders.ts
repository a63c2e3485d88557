import { cpSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), "countersign-"));

/** Spares a start the work of making what it would make anyway. A benchmark has no templates. */
export function copyTemplate(name: "sandbox" | "database", to: string) {
  if (process.env.TEST_TEMPLATES) cpSync(join(process.env.TEST_TEMPLATES, name), to, { recursive: true });
}
