import { type Address, createTestClient, http } from "viem";
import type { EmbeddedChain } from "./chain/start-chain.ts";

/** No block records a cheat code, so the chain is saved at once. */
export async function setBalance(chain: EmbeddedChain, address: Address, value: bigint): Promise<void> {
  await createTestClient({ mode: "anvil", transport: http(chain.rpc) }).setBalance({ address, value });
  await chain.save();
}
