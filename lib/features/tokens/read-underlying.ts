import { type Address, getContract } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { readErc20 } from "../../platform/chain/read-unit.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { TokenDetail } from "../../protocol/api/tokens.ts";
import { wrappedTokenAbi } from "../../protocol/generated/wrapped-token.abi.ts";

/** What a token wraps, if it is one of our wrappers. */
export async function readUnderlying(chain: Chain, address: Address): Promise<TokenDetail["wraps"]> {
  const { read } = getContract({ address, abi: wrappedTokenAbi, client: chain.client });
  async function describe(): Promise<TokenDetail["wraps"]> {
    const unit = await readErc20(chain, await read.underlying());
    return { ...unit, surplus: formatAmount(await read.surplus(), unit) };
  }
  return (await ifSupported(describe())) ?? null;
}
