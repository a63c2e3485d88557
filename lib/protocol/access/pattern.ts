import { RE2JS } from "re2js";
import { z } from "zod";

// Patterns run on RE2, whose time grows only in step with the text. A derived token's come from whoever holds its base.

const MOST_INSTRUCTIONS = 2_000;
const MOST_REMEMBERED = 500;
const compiled = new Map<string, RE2JS>();

function compile(source: string): RE2JS {
  const program = compiled.get(source) ?? RE2JS.compile(source);
  if (compiled.size >= MOST_REMEMBERED) compiled.clear();
  compiled.set(source, program);
  return program;
}

/** True if it matches anywhere. Use ^ and $ for the whole text. */
export const matches = (source: string, text: string): boolean => compile(source).matcher(text).find();

export const pattern = z
  .string("Enter a pattern.")
  .max(500, { error: "Use at most 500 characters.", abort: true })
  .superRefine((source, context) => {
    try {
      if (compile(source).programSize() > MOST_INSTRUCTIONS)
        context.addIssue("Repeats too much. Use smaller counts.");
    } catch (error) {
      context.addIssue(`Is not an RE2 pattern: ${(error as Error).message}`);
    }
  })
  .refine((source) => !/[\0\p{Cs}]/u.test(source), "Remove the control characters.")
  .describe("An RE2 regular expression");
