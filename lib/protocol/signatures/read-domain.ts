import type { Address, Client, TypedDataDomain } from "viem";
import { getChainId, readContract } from "viem/actions";
import { tokenAbi as abi } from "../generated/token.abi.ts";

export type Domain = TypedDataDomain & { chainId: number; verifyingContract: Address };

/**
 * Reads a token's EIP-712 domain. Tokens that predate `eip712Domain()`, USDC among them, sign under their `name()`
 * and `version()`.
 */
export async function readDomain(client: Client, address: Address): Promise<Domain> {
  const [name, version] = await readContract(client, { address, abi, functionName: "eip712Domain" }).then(
    ([, ...labels]) => labels,
    () =>
      Promise.all(
        (["name", "version"] as const).map((functionName) =>
          readContract(client, { address, abi, functionName }),
        ),
      ),
  );
  return { name, version, chainId: await getChainId(client), verifyingContract: address };
}
