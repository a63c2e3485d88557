import { z } from "zod";

/** Splits a text field at commas and white space. A blank field gives undefined. */
export const splitList = (text = ""): string[] | undefined =>
  text.trim() === "" ? undefined : text.split(/[\s,]+/).filter(Boolean);

/** Parses a text field that has a `name: value` on each line, such as `team: payouts`. */
export const nameValueLines = z.string().transform((text, context) => {
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const entries = lines.map((line) => /^\s*([^:]*?)\s*:\s*(.*?)\s*$/.exec(line)?.slice(1) ?? []);
  const invalidIndex = entries.findIndex(([name]) => !name);
  if (invalidIndex !== -1) context.addIssue(`Write "${lines[invalidIndex]}" as name: value.`);
  else if (new Set(entries.map(([name]) => name)).size < entries.length)
    context.addIssue("Give each name once.");
  return Object.fromEntries(entries) as Record<string, string>;
});

/**
 * Makes a zod transform that validates a field with one of the API's schemas. An error in any nested part of
 * the value is shown on the field itself.
 */
export function validateWith<Output>(
  schema: z.ZodType<Output>,
): (value: unknown, context: z.RefinementCtx) => Output {
  return (value, context) => {
    const { data, error } = schema.safeParse(value);
    if (error) context.addIssue(error.issues[0]?.message ?? "");
    return data as Output;
  };
}
