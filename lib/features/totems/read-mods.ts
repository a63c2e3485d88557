import { type Address, formatEther, getContract } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Page } from "../../protocol/api/core/fields.ts";
import { builtInMod, fieldMode, type Hub, hook, type Mod, type Search } from "../../protocol/api/totems.ts";
import { AppError } from "../../protocol/errors.ts";
import { marketAbi } from "../../protocol/generated/market.abi.ts";
import { plainText } from "../../protocol/text.ts";
import { toIso } from "../../protocol/time.ts";
import { getHub } from "../totem-hub/hub.ts";
import { searchCatalogue } from "./catalogue.ts";

export async function getMod(
  platform: Platform,
  { chainId, address }: { chainId?: number; address: Address },
): Promise<Mod> {
  return readMod(platform, await getHub(platform, chainId), address);
}

export function listMods(platform: Platform, search: Search): Promise<Page<Mod>> {
  const words = ({ name, summary, address, seller, hooks, isMinter }: Mod): string[] => [
    name,
    summary,
    address,
    seller,
    ...hooks,
    isMinter ? "minter" : "",
  ];
  return searchCatalogue(platform, { kind: "mod", read: readMod, words }, search);
}

export async function readMod({ chains }: Platform, { chainId, addresses }: Hub, key: string): Promise<Mod> {
  const { read } = getContract({
    address: addresses.market,
    abi: marketAbi,
    client: chains.get(chainId).client,
  });
  const found = await ifSupported(
    Promise.all([read.getMod([key as Address]), read.getModRequiredActions([key as Address])]),
  );
  if (!found) throw new AppError("not_found", `${key} is not on the market.`);

  const [{ mod: address, seller, price, hooks, details, publishedAt }, actions] = found;
  return {
    ...details,
    chainId,
    address,
    seller,
    price: formatEther(price),
    hooks: hooks.flatMap((index) => hook.options[index] ?? []),
    name: plainText(details.name, 100),
    summary: plainText(details.summary, 150),
    actions: actions.map(({ signature, inputFields, cost, reason }) => ({
      signature,
      fields: inputFields.map((field) => ({
        ...field,
        mode: fieldMode.options[field.mode] ?? "dynamic",
        min: String(field.min),
        max: String(field.max),
      })),
      cost: formatEther(cost),
      reason,
    })),
    builtIn: builtInMod.options.find((name) => addresses[name] === address) ?? null,
    publishedAt: toIso(publishedAt),
  };
}
