import type { Abi } from "viem";
import { request } from "@/components/data/api.ts";
import type { Register } from "@/components/tokens/use-deployment.tsx";
import { contractPath } from "@/lib/protocol/paths.ts";

/** Registers a new contract by saving its name, and the functions and errors of its ABI. */
export function registerWithAbi(name: string, abi: Abi): Register {
  const body = { name, abi: abi.filter(({ type }) => type === "function" || type === "error") };
  return async ({ chainId, address }) =>
    contractPath(
      await request("PUT /api/v1/contracts/:address", { params: { address }, body: { ...body, chainId } }),
    );
}
