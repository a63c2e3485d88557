import { z } from "zod";

/** A text field as a list, split at commas and white space. */
export const words = (text = ""): string[] | undefined =>
  text.trim() === "" ? undefined : text.split(/[\s,]+/).filter(Boolean);

/** A text field with a `name: value` on each line. */
export const pairs = z.string().transform((text, context) => {
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const entries = lines.map((line) => /^\s*([^:]*?)\s*:\s*(.*?)\s*$/.exec(line)?.slice(1) ?? []);
  const broken = entries.findIndex(([name]) => !name);
  if (broken !== -1) context.addIssue(`Write "${lines[broken]}" as name: value.`);
  else if (new Set(entries.map(([name]) => name)).size < entries.length)
    context.addIssue("Give each name once.");
  return Object.fromEntries(entries) as Record<string, string>;
});

/** Checks a field by the API's schema, and shows a fault in any part of it on the field itself. */
export function checkedBy<Output>(
  schema: z.ZodType<Output>,
): (value: unknown, context: z.RefinementCtx) => Output {
  return (value, context) => {
    const { data, error } = schema.safeParse(value);
    if (error) context.addIssue(error.issues[0]?.message ?? "");
    return data as Output;
  };
}
