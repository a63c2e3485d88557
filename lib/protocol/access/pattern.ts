import { RE2JS } from "re2js";
import { z } from "zod";

// Patterns run on RE2, whose time grows only in step with the text. A derived token's come from whoever holds its base.

const MOST_INSTRUCTIONS = 2_000;
/** Instructions times characters, for one match: about a tenth of a second at the very worst. */
const MOST_STEPS = 5_000_000;
/** RE2 refuses nested counts that make more. */
const MOST_COPIES = 1_000;
const MOST_REMEMBERED = 500;
const compiled = new Map<string, RE2JS>();

/** Nothing if it is too large. A count copies what it repeats, so that is bounded before anything is built. */
function compile(source: string): RE2JS | undefined {
  const counts = [...source.matchAll(/\)\{(?:\d*,)?(\d+),?\}/g)].map(([, count]) => Number(count));
  const copies = counts.reduce((product, count) => product * Math.max(1, count), 1);
  if (source.length * Math.min(copies, MOST_COPIES) > 25 * MOST_INSTRUCTIONS) return undefined;
  const program = compiled.get(source) ?? RE2JS.compile(source);
  if (program.programSize() > MOST_INSTRUCTIONS) return undefined;
  if (compiled.size >= MOST_REMEMBERED) compiled.clear();
  compiled.set(source, program);
  return program;
}

/** True if it matches anywhere. A text that is too long for its pattern does not match. */
export function matches(source: string, text: string): boolean {
  const program = compile(source);
  return (
    program !== undefined && program.programSize() * text.length <= MOST_STEPS && program.matcher(text).find()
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
