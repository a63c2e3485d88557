import { encodeAbiParameters, type Hex, size, toFunctionSelector } from "viem";
import { type Authorization, authorizationTypes, valuesOf } from "./authorizations.ts";

type Parameter = { type: string };

const asBytes: Parameter[] = [{ type: "bytes" }];
const asParts: Parameter[] = [{ type: "uint8" }, { type: "bytes32" }, { type: "bytes32" }];
const selectors = new Map<string, Hex>();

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
  const split = takesSplitSignature && size(signature) === 65 && /1[bc]$/i.test(signature);
  const parameters = [...fields, ...(split ? asParts : asBytes)];
  const name = `${kind}(${parameters.map(({ type }) => type).join()})`;
  const selector = selectors.get(name) ?? toFunctionSelector(name);
  selectors.set(name, selector);

  const proof = split
    ? [Number(`0x${signature.slice(130)}`), signature.slice(0, 66), `0x${signature.slice(66, 130)}`]
    : [signature];
  return `${selector}${encodeAbiParameters(parameters, [...Object.values(valuesOf(kind, message)), ...proof]).slice(2)}`;
}
