import type { Address } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Payment } from "../../protocol/api/randomness.ts";
import { AppError } from "../../protocol/errors.ts";
import { vrfCoordinatorAbi as abi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import type { CoordinatorKey } from "./coordinator.ts";

export type SubscriptionState = {
  coordinator: CoordinatorKey;
  id: bigint;
  owner: Address;
  balances: Record<Payment, bigint>;
  consumers: Address[];
};

/** Reads a subscription from the chain. One that was cancelled, or moved to another coordinator, is undefined. */
export async function readSubscription(
  { chains }: Platform,
  coordinator: CoordinatorKey,
  id: bigint,
): Promise<SubscriptionState | undefined> {
  const { chainId, address } = coordinator;
  const found = await ifSupported(
    chains.get(chainId).client.readContract({ address, abi, functionName: "getSubscription", args: [id] }),
  );
  if (!found) return undefined;
  const [link, coin, , owner, consumers] = found;
  return { coordinator, id, owner, balances: { coin, link }, consumers: [...consumers] };
}

export async function requireSubscription(
  platform: Platform,
  coordinator: CoordinatorKey,
  id: bigint,
): Promise<SubscriptionState> {
  const subscription = await readSubscription(platform, coordinator, id);
  if (subscription) return subscription;
  throw new AppError(
    "not_found",
    `The coordinator on ${platform.chains.get(coordinator.chainId).name} has no subscription with this id. It may be cancelled, or on another network.`,
  );
}
