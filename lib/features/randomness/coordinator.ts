import { and, eq, type SQL } from "drizzle-orm";
import { ifSupported } from "../../platform/chain/failures.ts";
import { followFrom } from "../../platform/indexer/following.ts";
import { readProgress } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Coordinator, CoordinatorRequest } from "../../protocol/api/randomness.ts";
import { AppError } from "../../protocol/errors.ts";
import { vrfCoordinatorAbi as abi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { vrfCoordinators, vrfRequests } from "./schema.ts";

export function isOf({ chainId, address }: Pick<Coordinator, "chainId" | "address">): SQL | undefined {
  return and(eq(vrfRequests.chainId, chainId), eq(vrfRequests.coordinator, address));
}

export async function describeRandomness(
  { db, chains, vault }: Platform,
  chainId?: number,
): Promise<{ coordinator: Coordinator | null }> {
  const [row] = await db
    .select()
    .from(vrfCoordinators)
    .where(eq(vrfCoordinators.chainId, chains.get(chainId).id));
  return { coordinator: row ? { ...row, selfHosted: row.keyHash === vault.randomness.keyHash } : null };
}

/** The chain's coordinator, once the indexer has looked at the chain. */
export async function getCoordinator(platform: Platform, chainId?: number): Promise<Coordinator> {
  const { coordinator } = await describeRandomness(platform, chainId);
  if (!coordinator) {
    const { name } = platform.chains.get(chainId);
    throw new AppError(
      "not_found",
      `${name} has no VRF coordinator. An operator can name one on the Randomness page.`,
    );
  }
  await platform.indexer.refresh(coordinator.chainId);
  return coordinator;
}

export async function setCoordinator(
  platform: Platform,
  { chainId, address, keyHash, fromBlock }: CoordinatorRequest,
): Promise<Coordinator> {
  const { id, name, client } = platform.chains.get(chainId);
  const hasKey = await ifSupported(
    client.readContract({ address, abi, functionName: "s_provingKeys", args: [keyHash] }),
  );
  if (!hasKey) {
    const fault =
      hasKey === undefined ? "is not a VRF v2.5 coordinator" : `has no key with the hash ${keyHash}`;
    throw new AppError(
      "unsupported_contract",
      `${address} on ${name} ${fault}. Check both values and the chain.`,
    );
  }
  const head = Number(await client.getBlockNumber());
  await platform.commit(async (tx) => {
    await tx
      .insert(vrfCoordinators)
      .values({ chainId: id, address, keyHash })
      .onConflictDoUpdate({ target: vrfCoordinators.chainId, set: { address, keyHash } });
    const contract = { chainId: id, address };
    const isUnchanged = fromBlock === undefined && (await readProgress(tx, contract));
    if (!isUnchanged) await followFrom(tx, contract, Math.min(head, fromBlock ?? head));
  });
  return getCoordinator(platform, id);
}
