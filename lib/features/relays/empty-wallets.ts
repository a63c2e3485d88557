import { type Address, erc20Abi } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import type { Candidate } from "./admit.ts";

/** About 50 balances in one request, whose reply stays within the size that a deployless call may return. */
const BYTES_PER_REQUEST = 1_800;

/** A relay that moves tokens has shown in its simulation that its wallet has them. One that moves nothing has not. */
export const needsBalanceCheck = ({ status, relay, budget }: Candidate): boolean =>
  status === "new" && budget === "open" && relay.amount === 0n;

/** The wallets among these that hold none of the token. */
export async function findEmptyWallets(
  chain: Chain,
  token: Address,
  wallets: Address[],
): Promise<Set<Address>> {
  const unique = [...new Set(wallets)];
  if (unique.length === 0) return new Set();
  const balances = await chain.client.multicall({
    contracts: unique.map(
      (wallet) => ({ address: token, abi: erc20Abi, functionName: "balanceOf", args: [wallet] }) as const,
    ),
    deployless: true,
    allowFailure: false,
    batchSize: BYTES_PER_REQUEST,
  });
  return new Set(unique.filter((_, index) => balances[index] === 0n));
}
