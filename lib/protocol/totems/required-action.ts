import { type AbiFunction, type AbiParameter, encodeFunctionData, type Hex } from "viem";
import { parseSignature } from "../abi/signature.ts";
import {
  assertFillable,
  type Bounds,
  blankDraft,
  type Draft,
  draftFromText,
  toValue,
} from "../abi/values.ts";
import type { ActionField, RequiredAction } from "../api/totems.ts";
import { throwInvalidRequest } from "../errors.ts";

/** What the creator has typed for an action, by the index of each parameter. */
export type Answers = Record<number, Draft>;

/** One parameter of an action, with the field that the listing describes it by. */
export type ActionInput = { parameter: AbiParameter; field: ActionField };

/** An action whose signature and fields agree. */
type ParsedAction = { fn: AbiFunction; validator: AbiFunction; inputs: ActionInput[] };

/** The market stores whatever a seller gives it, so nothing here is taken on trust. */
export function readAction({ signature, fields }: RequiredAction): ParsedAction {
  const fn = parseSignature(signature);
  if (fields.length !== fn.inputs.length)
    throwInvalidRequest(
      `${fn.name} takes ${fn.inputs.length} values, but the listing describes ${fields.length}.`,
    );
  const named = fn.inputs.map(({ name }) => fields.find((field) => field.name === name));
  const byName = new Set(named).size === fields.length && named.every(Boolean);

  const actionInputs = fn.inputs.map((parameter, index) => ({
    parameter,
    field: (byName ? named[index] : fields[index]) as ActionField,
  }));
  for (const { parameter, field } of actionInputs) {
    assertFillable(parameter);
    if (field.mode === "totem" && parameter.type !== "string")
      throwInvalidRequest(`${field.name} is filled with the ticker, but it is not a string.`);
    if (field.mode === "static")
      withFieldName(field, () => toValue(parameter, draftFromText(parameter, field.value)));
  }
  const outputs = [{ type: "bool" }, { type: "string" }];
  const name = `can${fn.name.charAt(0).toUpperCase()}${fn.name.slice(1)}`;
  return { fn, inputs: actionInputs, validator: { ...fn, name, outputs, stateMutability: "view" } };
}

/** Only a dynamic uint256 can be an amount of totems. Its bounds are then in whole totems, as the seller cannot know the decimals. */
export function boundsOf({ parameter, field }: ActionInput, decimals: number): Bounds {
  const scaled = field.isTotems && parameter.type === "uint256";
  return { min: BigInt(field.min), max: BigInt(field.max), decimals: scaled ? decimals : undefined };
}

/** The calldata of an action. For its validator's calldata, pass the validator as `fn` and an empty ticker. */
export function encodeAction(
  fn: AbiFunction,
  actionInputs: ActionInput[],
  answers: Answers,
  totem: { ticker: string; decimals: number },
): Hex {
  const args = actionInputs.map((input, index) => {
    const { parameter, field } = input;
    if (field.mode === "totem") return totem.ticker;
    if (field.mode === "static") return toValue(parameter, draftFromText(parameter, field.value));
    return withFieldName(field, () =>
      toValue(parameter, answers[index] ?? blankDraft(parameter), boundsOf(input, totem.decimals)),
    );
  });
  return encodeFunctionData({ abi: [fn], args });
}

function withFieldName<Value>(field: ActionField, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    return throwInvalidRequest(`${field.name}: ${(error as Error).message}`, { cause: error });
  }
}

/**
 * The default fields for a function. Its first string parameter that is named like a ticker is filled with the
 * totem's ticker, and the creator is asked for the rest.
 */
export function defaultFields({ inputs }: AbiFunction): ActionField[] {
  const ticker = inputs.findIndex(({ type, name }) => type === "string" && /ticker/i.test(name ?? ""));
  return inputs.map(({ name }, index) => ({
    name: name || `value${index + 1}`,
    mode: index === ticker ? "totem" : "dynamic",
    value: "",
    description: "",
    min: "0",
    max: "0",
    isTotems: false,
  }));
}
