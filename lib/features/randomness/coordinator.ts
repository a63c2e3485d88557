import { and, eq, type SQL } from "drizzle-orm";
import { formatEther } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import { followFrom } from "../../platform/indexer/following.ts";
import { readProgress } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Coordinator, CoordinatorRequest, Payment } from "../../protocol/api/randomness.ts";
import { AppError } from "../../protocol/errors.ts";
import { vrfCoordinatorAbi as abi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { DRAW_CALLBACK_GAS } from "./consumer.ts";
import { readPricing } from "./pricing.ts";
import { vrfCoordinators, vrfRequests } from "./schema.ts";

export type CoordinatorKey = Pick<Coordinator, "chainId" | "address">;

type StoredCoordinator = CoordinatorKey & Pick<Coordinator, "keyHash" | "selfHosted">;

export function isOf({ chainId, address }: CoordinatorKey): SQL | undefined {
  return and(eq(vrfRequests.chainId, chainId), eq(vrfRequests.coordinator, address));
}

export async function findCoordinator(
  { db, chains, vault }: Platform,
  chainId?: number,
): Promise<StoredCoordinator | undefined> {
  const [row] = await db
    .select()
    .from(vrfCoordinators)
    .where(eq(vrfCoordinators.chainId, chains.get(chainId).id));
  return row && { ...row, selfHosted: row.keyHash === vault.randomness.keyHash };
}

export async function describeRandomness(
  platform: Platform,
  chainId?: number,
): Promise<{ coordinator: Coordinator | null }> {
  const stored = await findCoordinator(platform, chainId);
  return { coordinator: stored ? await withPricing(platform, stored) : null };
}

async function withPricing({ chains }: Platform, stored: StoredCoordinator): Promise<Coordinator> {
  const { kind, link, maxCost } = await readPricing(chains.get(stored.chainId), stored.address);
  async function drawCostIn(payment: Payment): Promise<string | null> {
    const cost = await maxCost({ ...stored, payment, callbackGas: DRAW_CALLBACK_GAS.current });
    return cost === undefined ? null : formatEther(cost);
  }
  return {
    ...stored,
    kind,
    link,
    drawCost: { coin: await drawCostIn("coin"), link: link && (await drawCostIn("link")) },
  };
}

/** The chain's coordinator, once the indexer has looked at the chain. */
export async function getCoordinator(platform: Platform, chainId?: number): Promise<StoredCoordinator> {
  const coordinator = await findCoordinator(platform, chainId);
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
  const chain = platform.chains.get(chainId);
  const { id, name, client } = chain;
  // Other contracts have proving keys too, so the coordinator must also be able to price a request.
  const [hasKey] =
    (await ifSupported(
      Promise.all([
        client.readContract({ address, abi, functionName: "s_provingKeys", args: [keyHash] }),
        readPricing(chain, address),
      ]),
    )) ?? [];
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
  return withPricing(platform, await getCoordinator(platform, id));
}
