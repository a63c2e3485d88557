import { z } from "zod";
import { inSlices } from "../../in-slices.ts";

/** About 25 ms of work. */
const ITEMS_PER_SLICE = 1_000;

/** The item schema of each long list, which the OpenAPI document cannot see through a transform. */
export const itemsOfList = new WeakMap<object, z.ZodType>();

/**
 * The schema of a long list. Its length is checked first, so that a list past its limit is refused at once. Its items
 * are then checked a slice at a time, so that other requests run meanwhile. It needs `parseAsync`.
 */
export function longList<Item extends z.ZodType>(
  item: Item,
  max: number,
  noun: string,
): z.ZodType<z.output<Item>[], z.input<Item>[]> {
  const list = z
    .custom<z.input<Item>[]>(Array.isArray, `Give a list of ${noun}.`)
    .refine((values) => values.length > 0, `Add some ${noun}: the list is empty.`)
    .transform(async (values, context) => {
      if (values.length <= max) return checkEach(item, values, context);
      const [found, most] = [values.length, max].map((count) => count.toLocaleString("en-US"));
      const message = `Has ${found} ${noun}, but the limit is ${most}. Split it.`;
      context.addIssue({ code: "custom", message, params: { tooLarge: true } });
      return z.NEVER;
    })
    .meta({ type: "array", minItems: 1, maxItems: max });
  itemsOfList.set(list, item);
  return list;
}

async function checkEach<Item extends z.ZodType>(
  item: Item,
  values: unknown[],
  context: z.RefinementCtx,
): Promise<z.output<Item>[]> {
  const items: z.output<Item>[] = [];
  let index = 0;
  for await (const slice of inSlices(values, ITEMS_PER_SLICE)) {
    for (const value of slice) {
      const result = item.safeParse(value);
      if (result.success) items.push(result.data);
      for (const { path, message } of result.error?.issues ?? []) {
        context.addIssue({ code: "custom", path: [index, ...path], message });
      }
      index++;
    }
    // One slice's mistakes are more than anyone reads.
    if (items.length < index) break;
  }
  return items;
}
