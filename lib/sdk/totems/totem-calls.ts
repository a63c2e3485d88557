import {
  bytesToHex,
  type Client,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type EncodeFunctionDataParameters,
  encodeFunctionData,
  parseAbi,
  parseEther,
  zeroAddress,
} from "viem";
import { readContract } from "viem/actions";
import { sum } from "../../protocol/amount.ts";
import type { Hub, Mod, RequiredAction } from "../../protocol/api/totems.ts";
import { AppError } from "../../protocol/errors.ts";
import { totemsAbi as abi } from "../../protocol/generated/totems.abi.ts";
import { type Answers, encodeAction, readAction } from "../../protocol/totems/required-action.ts";
import { layOutTotem, letterImage, type TotemPlan } from "../../protocol/totems/totem-plan.ts";
import type { Call } from "../transactions/send-call.ts";
import { throwIfOutage } from "../transactions/throw-if-outage.ts";

export type TotemUnit = { ticker: string; decimals: number };

type Writable = "payable" | "nonpayable";

export function hubCall<Name extends ContractFunctionName<typeof abi, Writable>>(
  hub: Hub,
  { ticker, decimals }: TotemUnit,
  functionName: Name,
  args: ContractFunctionArgs<typeof abi, Writable, Name>,
): Call {
  const data = encodeFunctionData({ abi, functionName, args } as EncodeFunctionDataParameters);
  return { to: hub.addresses.totems, abi, data, unit: { symbol: ticker, decimals } };
}

export function actionCall(
  mod: Pick<Mod, "address" | "name">,
  action: RequiredAction,
  answers: Answers,
  totem: TotemUnit,
): Call {
  const parsed = readAction(action);
  const unit = { symbol: totem.ticker, decimals: totem.decimals };
  return {
    to: mod.address,
    abi: [],
    data: encodeAction(parsed.fn, parsed.inputs, answers, totem),
    value: parseEther(action.cost),
    unit,
    label: `Set up ${mod.name}`,
  };
}

export function totemRelayCall(hub: Hub, totem: TotemUnit): Call {
  return {
    ...hubCall(hub, totem, "createRelay", [totem.ticker, hub.addresses.totemRelayFactory, "ERC20"]),
    label: "Create its ERC-20 address",
  };
}

/** In wei, and without gas. `create` is the base fee and the licences; `actions` is what the mods' setup takes. */
export type Quote = { create: bigint; actions: bigint };

export async function quoteTotem(client: Client, hub: Hub, plan: TotemPlan): Promise<Quote> {
  const args = [...layOutTotem(plan), plan.referrer ?? zeroAddress] as const;
  await Promise.all(plan.mods.map(({ mod }) => assertModUsesHub(client, hub, mod)));
  return {
    create: await readContract(client, {
      address: hub.addresses.totems,
      abi,
      functionName: "getCreateCost",
      args,
    }),
    actions: sum(plan.mods.flatMap(({ mod }) => mod.actions.map(({ cost }) => parseEther(cost)))),
  };
}

/** How many of `createTotemCalls` come before the mods' actions. */
export const CALLS_BEFORE_ACTIONS = 2;

/**
 * The calls that create a totem, then its totem relay, and then run each mod's actions in order. The totem relay
 * comes second because it logs the allocations only if nothing has moved yet. The creation pays the quoted price and
 * no more, even if a seller raises a price meanwhile.
 */
export function createTotemCalls(hub: Hub, plan: TotemPlan, quote: Quote): Call[] {
  const { ticker, name, decimals, description = "", image = letterImage(ticker), website = "" } = plan;
  const details = {
    seed: bytesToHex(crypto.getRandomValues(new Uint8Array(32))),
    decimals,
    ticker,
    name,
    description,
    image,
    website,
  };
  const create = hubCall(hub, plan, "create", [details, ...layOutTotem(plan), plan.referrer ?? zeroAddress]);
  return [
    { ...create, value: quote.create, label: `Create ${ticker}` },
    totemRelayCall(hub, plan),
    ...plan.mods.flatMap(({ mod, answers }) =>
      mod.actions.map((action, index) => actionCall(mod, action, answers?.[index] ?? {}, plan)),
    ),
  ];
}

const modAbi = parseAbi([
  "function isSetupFor(string) view returns (bool)",
  "function totemsContract() view returns (address)",
]);

/** A mod that was deployed for another hub would reject every hook call, permanently. */
export async function assertModUsesHub(
  client: Client,
  hub: Hub,
  { address, name }: Pick<Mod, "address" | "name">,
): Promise<void> {
  const ourHub = hub.addresses.totems;
  const modsHub = await readContract(client, { address, abi: modAbi, functionName: "totemsContract" }).catch(
    throwIfOutage,
  );
  if (modsHub && modsHub !== ourHub)
    throw new AppError(
      "unsupported_contract",
      `${name} was deployed for the hub at ${modsHub}, not for ${ourHub}.`,
    );
}

/** Throws unless every mod says that it is ready for the totem. */
export async function assertModsSetUp(client: Client, ticker: string, mods: Mod[]): Promise<void> {
  for (const { address, name } of mods) {
    const ready = await readContract(client, {
      address,
      abi: modAbi,
      functionName: "isSetupFor",
      args: [ticker],
    }).catch(throwIfOutage);
    if (!ready)
      throw new AppError(
        "transaction_failed",
        `${ticker} is created, but ${name} does not say that it is set up.`,
      );
  }
}
