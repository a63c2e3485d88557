import { type Address, type ContractFunctionReturnType, getContract, parseAbi, zeroAddress } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { Page } from "../../protocol/api/core/fields.ts";
import {
  type Hub,
  hook,
  type InstalledMod,
  type Search,
  type Totem,
  type TotemDetail,
} from "../../protocol/api/totems.ts";
import { AppError } from "../../protocol/errors.ts";
import { proxyModAbi } from "../../protocol/generated/proxy-mod.abi.ts";
import { totemsAbi } from "../../protocol/generated/totems.abi.ts";
import { plainText } from "../../protocol/text.ts";
import { toIso } from "../../protocol/time.ts";
import { getHub } from "../totem-hub/hub.ts";
import { searchCatalogue } from "./catalogue.ts";
import { readMod } from "./read-mods.ts";

export type TotemKey = { chainId?: number; ticker: string };

type OnChainTotem = ContractFunctionReturnType<typeof totemsAbi, "view", "getTotem">;
type TotemWithState = { totem: Totem; onChain: OnChainTotem; transfers: number };

const setupAbi = parseAbi(["function isSetupFor(string) view returns (bool)"]);

export function listTotems(platform: Platform, search: Search): Promise<Page<Totem>> {
  const read = async (...key: Parameters<typeof readTotem>): Promise<Totem> =>
    (await readTotem(...key)).totem;
  return searchCatalogue(
    platform,
    { kind: "totem", read, words: ({ ticker, name }) => [ticker, name] },
    search,
  );
}

export async function getTotem(platform: Platform, { chainId, ticker }: TotemKey): Promise<Totem> {
  return (await readTotem(platform, await getHub(platform, chainId), ticker)).totem;
}

async function readTotem(
  { chains }: Platform,
  { chainId, addresses }: Hub,
  ticker: string,
): Promise<TotemWithState> {
  const { read } = getContract({
    address: addresses.totems,
    abi: totemsAbi,
    client: chains.get(chainId).client,
  });
  const found = await ifSupported(Promise.all([read.getTotem([ticker]), read.getStats([ticker])]));
  if (!found) throw new AppError("not_found", `No totem has the ticker ${ticker}.`);

  const [onChain, stats] = found;
  const { name, description, image, website, decimals } = onChain.details;
  const totem = {
    chainId,
    ticker,
    name: plainText(name, 32),
    description,
    image,
    website,
    decimals,
    creator: onChain.creator,
    supply: formatAmount(onChain.supply, { decimals }),
    holderCount: Number(stats.holders),
    createdAt: toIso(onChain.createdAt),
  };
  return { totem, onChain, transfers: Number(stats.transfers) };
}

export async function describeTotem(platform: Platform, { chainId, ticker }: TotemKey): Promise<TotemDetail> {
  const hub = await getHub(platform, chainId);
  const { read } = getContract({
    address: hub.addresses.totems,
    abi: totemsAbi,
    client: platform.chains.get(hub.chainId).client,
  });
  const { totem, onChain, transfers } = await readTotem(platform, hub, ticker);
  const [totemRelay, totemRelays, mods] = await Promise.all([
    read.relayOf([ticker]),
    read.getRelays([ticker]),
    readInstalledMods(platform, hub, totem, onChain),
  ]);
  return {
    ...totem,
    transfers,
    mods,
    relay: totemRelay === zeroAddress ? null : totemRelay,
    relays: totemRelays.map((info) => ({
      address: info.relay,
      standard: plainText(info.standard, 40),
      trusted: info.relay === totemRelay,
    })),
  };
}

/** Lists the mods that the totem was created with, and then the mods that its proxy mod runs. */
async function readInstalledMods(
  platform: Platform,
  hub: Hub,
  totem: Totem,
  { mods, allocations }: OnChainTotem,
): Promise<InstalledMod[]> {
  const { client } = platform.chains.get(hub.chainId);
  const args = [totem.ticker] as const;
  const proxied = await client.readContract({
    address: hub.addresses.proxyMod,
    abi: proxyModAbi,
    functionName: "getMods",
    args,
  });
  const minters = allocations.filter(({ isMinter }) => isMinter);
  const own = new Set([...Object.values(mods).flat(), ...minters.map(({ recipient }) => recipient)]);

  async function readMinter(address: Address): Promise<InstalledMod["minter"]> {
    const grant = minters.find(({ recipient }) => recipient === address);
    if (!grant || grant.amount === 0n) return grant ? { stock: null } : null;
    const stock = await client.readContract({
      address: hub.addresses.totems,
      abi: totemsAbi,
      functionName: "getBalance",
      args: [totem.ticker, address],
    });
    return { stock: formatAmount(stock, totem) };
  }

  return Promise.all(
    [...new Set([...own, ...Object.values(proxied).flat()])].map(async (address) => ({
      ...(await readMod(platform, hub, address)),
      runsOn: hook.options.filter((name) => mods[name].includes(address) || proxied[name].includes(address)),
      viaProxy: !own.has(address),
      minter: await readMinter(address),
      isSetUp:
        (await ifSupported(
          client.readContract({ address, abi: setupAbi, functionName: "isSetupFor", args }),
        )) ?? null,
    })),
  );
}
