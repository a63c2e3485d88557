"use client";

import { useQueries, useQuery } from "@tanstack/react-query";
import { type Abi, type AbiFunction, erc20Abi, toFunctionSelector } from "viem";
import { useReadContract } from "wagmi";
import { request } from "@/components/data/api.ts";
import { useUser } from "@/components/web3/use-user.ts";
import { functionsOf } from "@/lib/protocol/abi/read-abi.ts";
import { counterCoreAbi } from "@/lib/protocol/generated/counter-core.abi.ts";
import type { InstalledModule } from "@/lib/sdk/modules/cores.ts";
import { listedAt } from "@/lib/sdk/modules/module-catalogue.ts";
import type { ContractRef } from "./function-list.tsx";

/** Each ABI is fetched only when a tab needs it. */
const knownAbis = {
  none: async () => ({}),
  erc20: async () => ({ erc20Abi }),
  token: () => import("@/lib/protocol/generated/token.abi.ts"),
  wrapper: () => import("@/lib/protocol/generated/wrapped-token.abi.ts"),
  modularToken: () => import("@/lib/protocol/generated/modular-token.abi.ts"),
  erc721: () => import("@/lib/protocol/generated/drop.abi.ts"),
  erc1155: () => import("@/lib/protocol/generated/edition.abi.ts"),
  totemRelay: () => import("@/lib/protocol/generated/totem-relay.abi.ts"),
  totems: () => import("@/lib/protocol/generated/totems.abi.ts"),
  freezerMod: () => import("@/lib/protocol/generated/freezer-mod.abi.ts"),
  miningMod: () => import("@/lib/protocol/generated/mining-mod.abi.ts"),
  proxyMod: () => import("@/lib/protocol/generated/proxy-mod.abi.ts"),
  voucherMod: () => import("@/lib/protocol/generated/voucher-mod.abi.ts"),
  walletCapMod: () => import("@/lib/protocol/generated/wallet-cap-mod.abi.ts"),
  wrapperMod: () => import("@/lib/protocol/generated/wrapper-mod.abi.ts"),
  gateway: () => import("@/lib/protocol/generated/gateway.abi.ts"),
  custody: () => import("@/lib/protocol/generated/custody.abi.ts"),
  coordinator: () => import("@/lib/protocol/generated/vrf-coordinator.abi.ts"),
  consumer: () => import("@/lib/protocol/generated/random-number-consumer.abi.ts"),
} satisfies Record<string, () => Promise<Record<string, Abi>>>;

export type AbiName = keyof typeof knownAbis;

/** `functions` are the functions that the module adds to the core, as far as its ABI is known. */
export type KnownModule = InstalledModule & { name?: string; abi: Abi; functions: AbiFunction[] };

/**
 * Joins a contract's built-in ABI, the ABI that was saved for it and, for a core, the ABIs of its modules.
 */
export function useAbi(
  { chainId, address }: ContractRef,
  name: AbiName,
  isCore: boolean,
): { abi?: Abi; modules?: KnownModule[]; error: unknown } {
  const me = useUser()?.address;
  const known = useQuery({
    queryKey: ["abi", name],
    queryFn: async () => Object.values<Abi>(await knownAbis[name]()).flat(),
  });
  const installed = useReadContract({
    chainId,
    address,
    abi: counterCoreAbi,
    functionName: "getInstalledModules",
    query: { enabled: isCore, refetchInterval: 5_000 },
  });
  const [own, ...saved] = useQueries({
    queries: [address, ...(installed.data ?? []).map(({ implementation }) => implementation)].map((at) => ({
      queryKey: ["saved", chainId, at, me],
      queryFn: () =>
        request("GET /api/v1/contracts/:address", { params: { address: at }, query: { chainId } }),
    })),
  });

  const modules = installed.data?.map((module, index): KnownModule => {
    const { name, abi = [] } = listedAt(module.implementation) ?? saved[index]?.data?.contract ?? {};
    const added = module.config.fallbackFunctions.map(({ selector }) => selector);
    return {
      ...module,
      name,
      abi,
      functions: functionsOf(abi).filter((item) => added.includes(toFunctionSelector(item))),
    };
  });
  const ofModules = (modules ?? []).flatMap(({ abi, functions }) => [
    ...functions,
    ...abi.filter(({ type }) => type === "error"),
  ]);
  return {
    abi: known.data && own?.data && [...known.data, ...(own.data.contract?.abi ?? []), ...ofModules],
    modules,
    error: known.error ?? own?.error ?? installed.error,
  };
}
