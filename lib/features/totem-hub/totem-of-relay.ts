import { type Address, getContract } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Platform } from "../../platform/platform.ts";
import { totemRelayAbi } from "../../protocol/generated/totem-relay.abi.ts";
import { totemsAbi } from "../../protocol/generated/totems.abi.ts";
import { findHub } from "./hub.ts";

/** The totem behind a totem relay. Any contract can report a ticker, so the hub must confirm the address. */
export async function totemOfRelay(
  { db, chains }: Platform,
  { chainId, address }: { chainId: number; address: Address },
): Promise<{ ticker: string; creator: Address } | undefined> {
  const { client } = chains.get(chainId);
  const hub = await findHub(db, chainId);
  const ticker =
    hub && (await ifSupported(client.readContract({ address, abi: totemRelayAbi, functionName: "ticker" })));
  if (!hub || !ticker) return undefined;
  const { read } = getContract({ address: hub.addresses.totems, abi: totemsAbi, client });
  return (await ifSupported(read.relayOf([ticker]))) === address
    ? { ticker, creator: await read.creatorOf([ticker]) }
    : undefined;
}
