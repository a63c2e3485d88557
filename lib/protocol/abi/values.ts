import type { AbiParameter } from "viem";
import { readAddress } from "../address.ts";
import { parseAmount } from "../amount.ts";
import { quote, throwInvalidRequest } from "../errors.ts";

/** An ABI value as a person types it: text for a single value, and a list for an array or a tuple. */
export type Draft = string | Draft[];

type Shape =
  | { kind: "array"; item: AbiParameter; length?: number }
  | { kind: "tuple"; parts: readonly AbiParameter[] }
  | { kind: "single" };

/** The limits on the numbers in a value. With `decimals`, the numbers are whole tokens, and so are `min` and `max`. */
export type Bounds = { min?: bigint; max?: bigint; decimals?: number };

/** More inputs than anyone would fill in. */
const MAX_FIXED_LENGTH = 64;

export function shapeOf(parameter: AbiParameter): Shape {
  const [, inner, length] = /^(.*)\[(\d*)\]$/.exec(parameter.type) ?? [];
  if (inner)
    return {
      kind: "array",
      item: { ...parameter, type: inner },
      length: length ? Number(length) : undefined,
    };
  return "components" in parameter && parameter.components
    ? { kind: "tuple", parts: parameter.components }
    : { kind: "single" };
}

/** Throws for a type whose form could not be drawn or filled in. */
export function assertFillable(parameter: AbiParameter): void {
  if (countInputs(parameter) > MAX_FIXED_LENGTH)
    throwInvalidRequest(`${parameter.type} has more than ${MAX_FIXED_LENGTH} values to fill in.`);
}

function countInputs(parameter: AbiParameter): number {
  const shape = shapeOf(parameter);
  if (shape.kind === "array") return Math.max(1, shape.length ?? 1) * countInputs(shape.item);
  if (shape.kind === "single") return 1;
  return (
    shape.parts.reduce((count, part) => count + countInputs(part), 0) ||
    throwInvalidRequest("A struct has no members.")
  );
}

export function blankDraft(parameter: AbiParameter): Draft {
  const shape = shapeOf(parameter);
  if (shape.kind === "array") return Array.from({ length: shape.length ?? 0 }, () => blankDraft(shape.item));
  if (shape.kind === "tuple") return shape.parts.map(blankDraft);
  return parameter.type === "bool" ? "false" : "";
}

/** A value that was stored as text. Arrays and tuples are JSON, and a flat one may be just its items with commas. */
export function draftFromText(parameter: AbiParameter, text: string): Draft {
  if (shapeOf(parameter).kind === "single") return text;
  try {
    // Numbers are quoted first, or JSON would round the long ones.
    return fromJson(
      parameter,
      JSON.parse(
        text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\w.+-]*)/g, (all, number) => (number ? `"${number}"` : all)),
      ),
    );
  } catch {
    const items = text
      .trim()
      .replace(/^[[(]|[\])]$/g, "")
      .trim();
    return items === "" ? [] : items.split(",").map((item) => item.trim());
  }
}

function fromJson(parameter: AbiParameter, json: unknown): Draft {
  const shape = shapeOf(parameter);
  if (shape.kind === "single") return typeof json === "object" ? [] : String(json);
  if (shape.kind === "array") return (json as unknown[]).map((item) => fromJson(shape.item, item));
  if (Array.isArray(json))
    return json.map((item, index) => fromJson(shape.parts[index] ?? { type: "string" }, item));
  return shape.parts.map((part) =>
    fromJson(part, (json as Record<string, unknown>)[part.name ?? ""] ?? null),
  );
}

/** Turns a draft into the value that viem encodes. An error names the item or the member that is at fault. */
export function toValue(parameter: AbiParameter, draft: Draft, bounds: Bounds = {}): unknown {
  const shape = shapeOf(parameter);
  if (shape.kind === "single")
    return typeof draft === "string"
      ? toSingle(parameter.type, draft, bounds)
      : throwInvalidRequest(`Give one ${parameter.type}.`);

  const length = shape.kind === "tuple" ? shape.parts.length : shape.length;
  if (typeof draft === "string" || draft.length !== (length ?? draft.length))
    throwInvalidRequest(`Give a list of ${length ?? "its"} values.`);
  return draft.map((item, index) => {
    const part = shape.kind === "tuple" ? (shape.parts[index] as AbiParameter) : shape.item;
    try {
      return toValue(part, item, bounds);
    } catch (error) {
      return throwInvalidRequest(
        `${(shape.kind === "tuple" && part.name) || `Item ${index + 1}`}: ${(error as Error).message}`,
        { cause: error },
      );
    }
  });
}

function toSingle(type: string, draft: string, bounds: Bounds): unknown {
  const text = draft.trim();
  if (type === "string") return draft;
  if (type === "bool")
    return /^(true|false|1|0)$/i.test(text)
      ? /^(true|1)$/i.test(text)
      : throwInvalidRequest("Give true or false.");
  if (type.startsWith("bytes")) return toBytes(text, type.slice(5));
  if (type === "address") {
    const { address, problem } = readAddress(text);
    return address ?? throwInvalidRequest(text ? problem : "Enter an address.");
  }
  const [, unsigned, bits] =
    /^(u?)int(\d+)$/.exec(type) ?? throwInvalidRequest(`A ${type} cannot be entered here.`);
  const range = 2n ** BigInt(Number(bits) - (unsigned ? 0 : 1));
  const value = toNumber(text, bounds);
  return value >= (unsigned ? 0n : -range) && value < range
    ? value
    : throwInvalidRequest(`${quote(text)} does not fit a ${type}.`);
}

function toBytes(text: string, size: string): string {
  if (!size && text === "") return "0x";
  const fits = /^0x([0-9a-f]{2})*$/i.test(text) && (!size || text.length === 2 + 2 * Number(size));
  return fits
    ? text
    : throwInvalidRequest(`Enter 0x and ${size ? 2 * Number(size) : "pairs of"} hexadecimal digits.`);
}

function toNumber(text: string, { min, max, decimals }: Bounds): bigint {
  if (text === "") throwInvalidRequest("Enter a number.");
  const [, digits, places] = /^(\d{1,78}(?:\.\d{1,78})?)e(\d{1,2})$/i.exec(text) ?? [];
  if (digits && decimals === undefined)
    return toNumber(String(parseAmount(digits, { symbol: `e${places}`, decimals: Number(places) })), {
      min,
      max,
    });
  if (decimals === undefined && !/^(-?\d{1,78}|0x[0-9a-f]{1,64})$/i.test(text))
    throwInvalidRequest("Enter a whole number, with no separators.");
  const value = decimals === undefined ? BigInt(text) : parseAmount(text, { symbol: "This token", decimals });
  const one = 10n ** BigInt(decimals ?? 0);
  if (min && value < min * one) throwInvalidRequest(`The least is ${min.toLocaleString("en-US")}.`);
  if (max && value > max * one) throwInvalidRequest(`The most is ${max.toLocaleString("en-US")}.`);
  return value;
}
