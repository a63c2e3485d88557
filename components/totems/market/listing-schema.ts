import { z } from "zod";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { fieldMode, hook, type Mod } from "@/lib/protocol/api/totems.ts";
import { bytesOfText, webAddress } from "@/lib/protocol/totems/totem-plan.ts";
import type { Listing } from "@/lib/sdk/totems/listing-calls.ts";

const orZero = (schema: z.ZodString): z.ZodType<string, string> =>
  z
    .string()
    .transform((text) => text.trim() || "0")
    .pipe(schema);

const coins = field.amount.regex(/^\d+(\.\d{1,18})?$/, "Use at most 18 decimals.");

/** Values that were typed for another mode of the field are dropped. */
const fieldDraft = z
  .object({
    name: z.string(),
    mode: fieldMode,
    value: z.string(),
    description: field.text(300),
    min: orZero(field.uint(256)),
    max: orZero(field.uint(256)),
    isTotems: z.boolean(),
  })
  .refine(({ min, max }) => !/^\d+$/.test(min + max) || max === "0" || BigInt(min) <= BigInt(max), {
    path: ["max"],
    error: "Must not be below the least.",
  })
  .transform((draft) =>
    draft.mode === "dynamic"
      ? { ...draft, value: "" }
      : { ...draft, value: draft.mode === "static" ? draft.value : "", min: "0", max: "0", isTotems: false },
  );

export const actionDraft = z.object({
  signature: z.string(),
  reason: field.text(300),
  cost: orZero(coins),
  fields: z.array(fieldDraft),
});

export const listingForm = z
  .object({
    address: field.address,
    name: bytesOfText(3, 100, "a name"),
    summary: bytesOfText(10, 150, "a summary"),
    markdown: field.text(15_000).optional(),
    image: field.text(4_000).optional(),
    website: webAddress.optional(),
    websiteTickerPath: field.text(200).optional(),
    price: coins.optional(),
    hooks: z
      .record(hook, z.boolean())
      .refine((hooks) => Object.values(hooks).includes(true), "Choose at least one hook."),
    isMinter: z.boolean(),
    needsUnlimited: z.boolean(),
    actions: z.array(actionDraft).default([]),
  })
  .transform(
    ({ hooks, ...listing }): Listing => ({
      ...listing,
      hooks: hook.options.filter((name) => hooks[name]),
      needsUnlimited: listing.isMinter && listing.needsUnlimited,
    }),
  );

type ListingDraft = z.input<typeof listingForm>;

export function toDraft(mod?: Mod): Partial<ListingDraft> {
  const hooks = Object.fromEntries(
    hook.options.map((name) => [name, Boolean(mod?.hooks.includes(name))]),
  ) as ListingDraft["hooks"];
  return { isMinter: false, needsUnlimited: false, actions: [], ...mod, hooks };
}
