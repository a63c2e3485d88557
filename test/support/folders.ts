import { cpSync, existsSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), "countersign-"));

/**
 * Copies a template that the global setup made, to save a first start's work. Where there is no template, as in a
 * benchmark, the server makes the same data by itself.
 */
export function copyTemplate(name: "sandbox" | "database", to: string) {
  const template = process.env.TEST_TEMPLATES && join(process.env.TEST_TEMPLATES, name);
  if (template && existsSync(template)) cpSync(template, to, { recursive: true });
}
