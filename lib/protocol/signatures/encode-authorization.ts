import { encodeAbiParameters, type Hex, size, slice, toFunctionSelector } from "viem";
import { type Authorization, authorizationTypes, valuesOf } from "./authorizations.ts";

type Parameter = { type: string };

const asBytes: Parameter[] = [{ type: "bytes" }];
const asParts: Parameter[] = [{ type: "uint8" }, { type: "bytes32" }, { type: "bytes32" }];
const selectors = new Map<string, Hex>();

/** The `v, r, s` of a signature in the standard form. Any other, such as a contract wallet's, goes whole as bytes. */
export function splitSignature(signature: Hex): [v: number, r: Hex, s: Hex] | undefined {
  if (size(signature) !== 65 || !/1[bc]$/i.test(signature)) return undefined;
  return [Number(slice(signature, 64)), slice(signature, 0, 32), slice(signature, 32, 64)];
}

/**
 * The calldata that submits an authorization. An EIP-3009 call takes the `v, r, s` form where the signature
 * fits it, since every such token has that form and only some have the other.
 */
export function encodeAuthorization({
  kind,
  message,
  signature,
}: Omit<Authorization, "chainId" | "contract">): Hex {
  const { fields, takesSplitSignature } = authorizationTypes[kind];
  const split = takesSplitSignature ? splitSignature(signature) : undefined;
  const parameters = [...fields, ...(split ? asParts : asBytes)];
  const name = `${kind}(${parameters.map(({ type }) => type).join()})`;
  const selector = selectors.get(name) ?? toFunctionSelector(name);
  selectors.set(name, selector);

  const proof = split ?? [signature];
  return `${selector}${encodeAbiParameters(parameters, [...Object.values(valuesOf(kind, message)), ...proof]).slice(2)}`;
}
