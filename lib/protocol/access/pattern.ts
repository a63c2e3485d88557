import { RE2JS } from "re2js";
import { z } from "zod";

// Patterns are untrusted, since anyone who holds an access token can derive another with patterns of their own. They
// therefore run on RE2, whose time is linear in the length of the text.

const MAX_INSTRUCTIONS = 2_000;
/** Instructions times characters, for one match: about a tenth of a second at the very worst. */
const MAX_STEPS = 5_000_000;
/** RE2 itself rejects nested repeat counts whose product is larger than this. */
const MAX_COPIES = 1_000;
const MAX_CACHED = 500;
const compiled = new Map<string, RE2JS>();

/**
 * Returns undefined for a pattern that is too large. RE2 copies a group once for each repeat, as in `(ab){50}`, so
 * the size is estimated before anything is compiled.
 */
function compile(source: string): RE2JS | undefined {
  const counts = [...source.matchAll(/\)\{(?:\d*,)?(\d+),?\}/g)].map(([, count]) => Number(count));
  const copies = counts.reduce((product, count) => product * Math.max(1, count), 1);
  if (source.length * Math.min(copies, MAX_COPIES) > 25 * MAX_INSTRUCTIONS) return undefined;
  const program = compiled.get(source) ?? RE2JS.compile(source);
  if (program.programSize() > MAX_INSTRUCTIONS) return undefined;
  if (compiled.size >= MAX_CACHED) compiled.clear();
  compiled.set(source, program);
  return program;
}

/** True if the pattern matches anywhere in the text. A text that would take over `MAX_STEPS` does not match. */
export function matches(source: string, text: string): boolean {
  const program = compile(source);
  return (
    program !== undefined && program.programSize() * text.length <= MAX_STEPS && program.matcher(text).find()
  );
}

export const pattern = z
  .string("Enter a pattern.")
  .max(500, { error: "Use at most 500 characters.", abort: true })
  .superRefine((source, context) => {
    try {
      if (!compile(source)) context.addIssue("Repeats too much. Use smaller counts.");
    } catch (error) {
      context.addIssue(`Is not an RE2 pattern: ${(error as Error).message}`);
    }
  })
  .refine((source) => !/[\0\p{Cs}]/u.test(source), "Remove the control characters.")
  .describe("An RE2 regular expression");
