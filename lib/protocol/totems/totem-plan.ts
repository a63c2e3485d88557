import type { Address, ContractFunctionArgs } from "viem";
import { z } from "zod";
import { parseAmount, type Unit } from "../amount.ts";
import * as field from "../api/core/fields.ts";
import { type Hook, type Mod, ticker } from "../api/totems.ts";
import { throwInvalidRequest } from "../errors.ts";
import type { totemsAbi } from "../generated/totems.abi.ts";
import type { Answers } from "./required-action.ts";

/** The hub counts bytes, and a character may take up to four. */
export function bytesOfText(least: number, most: number, what: string): z.ZodString {
  const size = (text: string): number => new TextEncoder().encode(text).length;
  return field
    .text(most, what)
    .refine((text) => size(text) >= least, `Use at least ${least} characters.`)
    .refine((text) => size(text) <= most, `Use at most ${most} bytes. Accents and emoji take several each.`);
}

export const webAddress = field.text(500).regex(/^https?:\/\/\S+$/, "Enter a URL that starts with https://.");

export const totemDetails = z.object({
  ticker,
  name: bytesOfText(3, 32, "a name"),
  decimals: field.digits.max(36, "Use at most 36."),
  description: bytesOfText(0, 500, "a description").optional(),
  image: field.text(4_000).optional(),
  website: webAddress.optional(),
});

export type TotemDetails = z.output<typeof totemDetails>;

export type ModChoice = {
  /** What a minter may hand out. */
  stock?: string;
  /**
   * Lets a minter raise the supply without limit. Only the creator can ask for this: it is never inferred from the
   * listing, which a seller can change.
   */
  unlimited?: boolean;
  /** An entry for each required action: its dynamic values as text, by parameter index. */
  answers?: Answers[];
};

export type ChosenMod = ModChoice & { mod: Mod };

export type Allocation = { address: Address; amount: string; label?: string };

export type TotemPlan = TotemDetails & { allocations: Allocation[]; mods: ChosenMod[]; referrer?: Address };

type CreateArgs = ContractFunctionArgs<typeof totemsAbi, "payable", "create">;

const MAX_ALLOCATIONS = 50;

/** What a minter is allocated, where zero means no limit. */
function stockOf({ mod, stock, unlimited }: ChosenMod, unit: Unit): bigint | undefined {
  if (!stock && !unlimited) {
    // The proxy is of use without a stock.
    if (!mod.isMinter || mod.builtIn === "proxyMod") return undefined;
    throwInvalidRequest(
      `${mod.name} is a minter. Give it a stock${mod.needsUnlimited ? ", or make it unlimited" : ""}.`,
    );
  }
  if (!mod.isMinter) throwInvalidRequest(`${mod.name} is not a minter.`);
  if (!stock)
    return mod.needsUnlimited ? 0n : throwInvalidRequest(`${mod.name} cannot be unlimited. Give it a stock.`);
  if (unlimited) throwInvalidRequest(`Give ${mod.name} a stock or make it unlimited, but not both.`);
  return parseAmount(stock, unit) || throwInvalidRequest(`Give ${mod.name} a stock of more than zero.`);
}

/**
 * The allocations and hook lists that `create` takes. It throws for a plan that the hub would reject, or that could
 * never be set up.
 */
export function layOutTotem({
  ticker: symbol,
  decimals,
  allocations,
  mods,
}: TotemPlan): [CreateArgs[1], CreateArgs[2]] {
  const unit = { symbol, decimals };
  const stocks = mods.flatMap((chosen) => {
    const amount = stockOf(chosen, unit);
    return amount === undefined ? [] : [{ recipient: chosen.mod.address, isMinter: true, amount, label: "" }];
  });
  const plain = allocations.map(({ address, amount, label = "" }) => ({
    recipient: address,
    isMinter: false,
    amount: parseAmount(amount, unit),
    label,
  }));
  const all = [...plain, ...stocks];

  if (all.length === 0) throwInvalidRequest("The totem would have no supply. Add an allocation or a minter.");
  if (all.length > MAX_ALLOCATIONS)
    throwInvalidRequest(`A totem has at most ${MAX_ALLOCATIONS} allocations, minters included.`);
  // The wrapper's validator is asked before the totem exists, so it cannot check the allocations itself.
  if (mods.some(({ mod }) => mod.builtIn === "wrapperMod") && (all.length > 1 || all[0]?.amount !== 0n)) {
    throwInvalidRequest(
      "The wrapper must be the only source of supply: no allocations, no other minter and no stock.",
    );
  }

  const on = (hook: Hook): Address[] =>
    mods.filter(({ mod }) => mod.hooks.includes(hook)).map(({ mod }) => mod.address);
  return [
    all,
    {
      transfer: on("transfer"),
      mint: on("mint"),
      burn: on("burn"),
      created: on("created"),
      transferOwnership: on("transferOwnership"),
    },
  ];
}

/** A default image that shows a name's first letter, since the hub and the market require an image. */
export function letterImage(name: string): string {
  const letter = /[a-z0-9]/i.exec(name)?.[0].toUpperCase() ?? "T";
  const svg = `<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 8'><path d='M0 0h8v8H0z' fill='%233b4bd8'/><text x='4' y='5.4' font-size='4' font-family='sans-serif' text-anchor='middle' fill='%23fff'>${letter}</text></svg>`;
  return `data:image/svg+xml,${svg}`;
}
