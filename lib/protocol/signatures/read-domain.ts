import { type Address, type Client, domainSeparator, type TypedDataDomain } from "viem";
import { getChainId, readContract } from "viem/actions";
import { AppError } from "../errors.ts";
import { tokenAbi as abi } from "../generated/token.abi.ts";

export type Domain = TypedDataDomain & { chainId: number; verifyingContract: Address };

/** The versions to try for a token that does not state its own. */
const USUAL_VERSIONS = ["1", "2", "3", "4", "5", "1.0", "2.0", "1.0.0", "2.0.0"];

/** Reads a token's EIP-712 domain. */
export async function readDomain(client: Client, address: Address): Promise<Domain> {
  const [stated, chainId] = await Promise.all([
    readContract(client, { address, abi, functionName: "eip712Domain" }).catch(() => undefined),
    getChainId(client),
  ]);
  const place = { chainId, verifyingContract: address };
  return stated ? { name: stated[1], version: stated[2], ...place } : findDomain(client, place);
}

/**
 * A token that predates `eip712Domain()` signs under its `name()`. USDC has a `version()` and Paxos's tokens have none,
 * so the version is the one that gives the token's `DOMAIN_SEPARATOR()`.
 */
async function findDomain(client: Client, place: Domain): Promise<Domain> {
  const address = place.verifyingContract;
  const [name, version] = await Promise.all([
    readContract(client, { address, abi, functionName: "name" }),
    readContract(client, { address, abi, functionName: "version" }).catch(() => undefined),
  ]);
  const separator = await readContract(client, { address, abi, functionName: "DOMAIN_SEPARATOR" }).catch(
    (error: unknown) => {
      if (version === undefined) throw error;
    },
  );
  const found = [version ?? [], USUAL_VERSIONS]
    .flat()
    .map((candidate) => ({ name, version: candidate, ...place }))
    .find((domain) => !separator || domainSeparator({ domain }) === separator);
  if (found) return found;
  throw new AppError(
    "unsupported_contract",
    `The token at ${address} does not say under which EIP-712 domain it signs, and none of the usual ones matches its DOMAIN_SEPARATOR(). Wrap it to send it by signature.`,
  );
}
