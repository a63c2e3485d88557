import { type AbiFunction, type AbiParameter, parseAbiItem } from "viem";
import { quote, throwInvalidRequest } from "../errors.ts";

const EXAMPLE = "setup(string ticker, uint256 amount)";
const MAX_LENGTH = 4_000;
const MAX_NESTING = 8;

/** Reads a signature such as `setup(string ticker, uint256 amount)`, with no keyword before it and nothing after. */
export function parseSignature(signature: string): AbiFunction {
  const text = signature.trim();
  if (text.length > MAX_LENGTH) throwInvalidRequest(`The signature is over ${MAX_LENGTH} characters long.`);
  if (/^function\s/.test(text)) throwInvalidRequest(`Leave out the word "function", as in ${EXAMPLE}.`);
  const end = closingBracket(text);
  const rest = text.slice(end + 1).trim();
  if (rest)
    throwInvalidRequest(`Leave out ${quote(rest)}: a signature ends with its parameters, as in ${EXAMPLE}.`);
  try {
    return parseAbiItem(
      `function ${text.replace(/\s+/g, " ").replace(/^(\w+) \(/, "$1(")}` as string,
    ) as AbiFunction;
  } catch (cause) {
    return throwInvalidRequest(
      `${quote(text)} is not a signature. Write it as ${EXAMPLE}, with a struct as (type name, …).`,
      { cause },
    );
  }
}

/** Where the parameters end, or the text's end if they never do. */
function closingBracket(text: string): number {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "(" && ++depth > MAX_NESTING)
      throwInvalidRequest(`The signature nests more than ${MAX_NESTING} deep.`);
    if (text[at] === ")" && --depth === 0) return at;
  }
  return text.length;
}

/** The one spelling of a function that is published: types in full, with names, and no data locations. */
export function canonicalSignature({ name, inputs }: Pick<AbiFunction, "name" | "inputs">): string {
  return `${name}(${inputs.map(formatParameter).join(", ")})`;
}

function formatParameter(parameter: AbiParameter): string {
  const type =
    "components" in parameter
      ? parameter.type.replace("tuple", `(${parameter.components.map(formatParameter).join(", ")})`)
      : parameter.type;
  return parameter.name ? `${type} ${parameter.name}` : type;
}
