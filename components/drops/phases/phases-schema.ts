import { z } from "zod";
import { withoutBlanks } from "@/components/ui/use-schema-form.ts";
import { NATIVE_CURRENCY } from "@/lib/protocol/address.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { AllowlistRow, Phase } from "@/lib/protocol/api/drops.ts";
import { NO_LIMIT, SINGLE_CLAIM_WAIT } from "@/lib/protocol/drops/claim-limits.ts";
import type { Recipient } from "@/lib/protocol/recipients/types.ts";
import type { NewPhase } from "@/lib/sdk/drops/phase-calls.ts";

const positive = (bits: number): z.ZodOptional<z.ZodString> =>
  field.uint(bits).regex(/[1-9]/, "Leave it empty for no limit.").optional();

const audience = z.enum(["anyone", "list", "both"]);

const fields = z.object({
  startsAt: field.time.optional(),
  price: field.amount.optional(),
  currencyAddress: field.address.optional(),
  supply: field.uint(64).optional(),
  perWallet: field.uint(64).optional(),
  perTransaction: positive(32),
  waitSeconds: positive(40),
  once: z.boolean().optional(),
  audience,
  /**
   * The allowlist that the phase has on chain. Its rows' limits depend on whether the phase is also public,
   * so the list can be kept only while the audience stays the same.
   */
  saved: z.object({ root: field.bytes32, size: z.int().nullable(), audience }).optional(),
  /** A newly read list. It is a getter so that the form does not copy every row at each keystroke. */
  rows: z.custom<() => Recipient[]>().optional(),
  metadata: z.string().optional(),
});

export type PhaseInput = z.input<typeof fields>;
type PhaseValues = z.output<typeof fields>;

const phase = z
  .preprocess<unknown, typeof fields, PhaseInput>((values) => withoutBlanks(values as PhaseInput), fields)
  .refine(({ audience, saved, rows }) => audience === "anyone" || rows || saved?.audience === audience, {
    path: ["audience"],
    error: "Give a list with no problems left.",
  });

export const phasesForm = z.object({
  counts: z.enum(["keep", "reset"], "Choose whether to keep the counts."),
  phases: z
    .array(phase)
    .superRefine((phases, context) => {
      for (const [index, { startsAt }] of phases.entries()) {
        const before = phases[index - 1];
        if (
          !before ||
          (startsAt && Date.parse(startsAt) > (before.startsAt ? Date.parse(before.startsAt) : Date.now()))
        )
          continue;
        context.addIssue({
          code: "custom",
          path: [index, "startsAt"],
          message: `Choose a time after phase ${index} starts.`,
        });
      }
    })
    .default([]),
});

export function toInput({ allowlist, perWallet, waitSeconds, currency, ...phase }: Phase): PhaseInput {
  const isListOnly = allowlist !== null && perWallet === "0";
  const audience = isListOnly ? "list" : allowlist ? "both" : "anyone";
  return {
    startsAt: phase.startsAt,
    price: phase.price === "0" ? "" : phase.price,
    currencyAddress: currency.address === NATIVE_CURRENCY ? "" : currency.address,
    supply: phase.supply ?? "",
    perWallet: isListOnly ? "" : (perWallet ?? ""),
    perTransaction: String(phase.perTransaction ?? ""),
    waitSeconds: waitSeconds === SINGLE_CLAIM_WAIT ? "" : String(waitSeconds ?? ""),
    once: waitSeconds === SINGLE_CLAIM_WAIT,
    audience,
    saved: allowlist ? { ...allowlist, audience } : undefined,
    metadata: phase.metadata,
  };
}

/**
 * An allowlist-only phase has a public limit of 0, so the typed limit goes to each row that has no limit of
 * its own.
 */
export function toPhase({
  audience,
  saved,
  rows,
  once,
  perWallet,
  perTransaction,
  waitSeconds,
  ...terms
}: PhaseValues): NewPhase {
  const defaultLimit = audience === "list" ? (perWallet ?? NO_LIMIT) : undefined;
  const toRow = ({ address, amount, price, currency }: Recipient): AllowlistRow => {
    const limit = amount ?? defaultLimit;
    return { address, limit: limit === NO_LIMIT ? "unlimited" : limit, price, currency };
  };
  const newRows = audience === "anyone" ? undefined : rows?.().map(toRow);
  return {
    ...terms,
    perWallet: audience === "list" ? 0 : perWallet,
    perTransaction: Number(perTransaction ?? 0),
    waitSeconds: once ? SINGLE_CLAIM_WAIT : Number(waitSeconds ?? 0),
    allowlist: saved?.audience === audience ? saved.root : newRows,
  };
}
