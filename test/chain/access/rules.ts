import {
  type Abi,
  type AbiFunction,
  type Address,
  decodeErrorResult,
  encodeFunctionData,
  type Hex,
  numberToHex,
  toFunctionSelector,
} from "viem";
import { errorsAbi } from "../../../lib/protocol/generated/errors.abi.ts";
import { CONTRACTS, readArtifact } from "../../../scripts/build/contracts.ts";
import type { TestWallet } from "../../support/chain.ts";

/** One call, and who may make it. Every other account of the cast must get the error `refusal`. */
export type Rule = {
  args: unknown[];
  may: Address[] | "anyone";
  refusal?: string;
  value?: bigint;
  /** Another deployment of the contract, in the state that this call needs. */
  at?: Address;
  /** The calldata for a fallback. */
  data?: Hex;
  /** Who is refused, in place of the rest of the cast. */
  refused?: Address[];
  /** For a call that works only within another: the outer call, which has the permitted caller make this one. */
  within?: { to: Address; data: Hex };
};

/** A module's function that its configuration does not list, so that no caller reaches it through a core. */
export const UNROUTED = "unrouted";

/** By a function's name, or `name/2` for the overload with two parameters. */
export type Rules = Record<string, Rule | Rule[] | typeof UNROUTED>;
export type Entry = { address: Address; rules: Rules; routed?: Hex[] };

export const anyone = (...args: unknown[]): Rule => ({ args, may: "anyone" });

export const only =
  (may: Address[], refusal: string) =>
  (...args: unknown[]): Rule => ({ args, may, refusal });

/** A call that even `caller`, who otherwise may, is refused. */
export const notEven = (caller: Address, refusal: string, ...args: unknown[]): Rule => ({
  args,
  may: [],
  refusal,
  refused: [caller],
});

export const abiOf = (contract: string): Abi => readArtifact(CONTRACTS[contract]).abi;

/** Everything that can be called, under the name that its rules have. */
function entryPointsOf(abi: Abi) {
  const functions = abi.filter((item) => item.type === "function");
  const isOverloaded = (name: string) => functions.filter((other) => other.name === name).length > 1;
  return [
    ...functions.map((fn) => ({
      key: isOverloaded(fn.name) ? `${fn.name}/${fn.inputs.length}` : fn.name,
      changesState: !["view", "pure"].includes(fn.stateMutability),
      fn: fn as AbiFunction | undefined,
    })),
    ...abi
      .filter(({ type }) => type === "fallback" || type === "receive")
      .map(({ type }) => ({ key: type as string, changesState: true, fn: undefined })),
  ];
}

/** "success", or the name of the error. Nothing is mined, so no call changes what the next one finds. */
async function outcomeOf(node: TestWallet, call: { from: Address; to: Address; data: Hex; value: Hex }) {
  try {
    await node.request({ method: "eth_call", params: [call, "latest"] });
    return "success";
  } catch (error) {
    const data = error.data ?? error.cause?.data;
    if (!data || data === "0x") return error.details;
    return decodeErrorResult({ abi: errorsAbi, data }).errorName;
  }
}

async function breachesOf(node: TestWallet, cast: Address[], to: Address, data: Hex, rule: Rule) {
  const may = rule.may === "anyone" ? cast.slice(0, 1) : rule.may;
  const refused = rule.may === "anyone" ? [] : (rule.refused ?? cast.filter((one) => !may.includes(one)));
  const call = { to: rule.at ?? to, data, value: numberToHex(rule.value ?? 0n) };
  const expectations = [
    ...may.map((from) => ({ call: { ...call, from, ...rule.within }, expected: "success" })),
    ...refused.map((from) => ({ call: { ...call, from }, expected: rule.refusal })),
  ];
  const breaches: string[] = [];
  for (const { call, expected } of expectations) {
    const outcome = await outcomeOf(node, call);
    if (outcome !== expected) breaches.push(`${call.from} got ${outcome}, and not ${expected}`);
  }
  return breaches;
}

/**
 * Tries every rule of a contract, and gives a sentence for each that is broken or missing.
 * @param cast The accounts to try. The first is the stranger.
 */
export async function sweep(node: TestWallet, cast: Address[], abi: Abi, { address, rules, routed }: Entry) {
  const entryPoints = entryPointsOf(abi);
  const keys = entryPoints.map(({ key }) => key);
  const faults = Object.keys(rules)
    .filter((key) => !keys.includes(key))
    .map((key) => `${key} has a rule, but is not in the ABI`);
  for (const { key, changesState, fn } of entryPoints) {
    const given = rules[key];
    if (given === UNROUTED) {
      if (!routed || !fn || routed.includes(toFunctionSelector(fn))) faults.push(`${key} can be reached`);
      continue;
    }
    const list = [given ?? []].flat();
    if (changesState && list.length === 0) faults.push(`${key} has no rule for who may call it`);
    for (const rule of list) {
      const data = fn ? encodeFunctionData({ abi: [fn], args: rule.args }) : (rule.data ?? "0x");
      faults.push(
        ...(await breachesOf(node, cast, address, data, rule)).map((breach) => `${key}: ${breach}`),
      );
    }
  }
  return faults;
}
