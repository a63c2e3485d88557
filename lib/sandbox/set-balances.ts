import { type Address, createTestClient, http } from "viem";
import type { EmbeddedChain } from "./chain/start-chain.ts";

/** No block records a cheat code, so the chain is saved at once. */
export async function setBalances(chain: EmbeddedChain, addresses: Address[], value: bigint): Promise<void> {
  const client = createTestClient({ mode: "anvil", transport: http(chain.rpc) });
  for (const address of addresses) await client.setBalance({ address, value });
  await chain.save();
}
