import { type GetContractReturnType, getContract, type PublicClient } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { findToken, type TokenKey } from "../tokens/find-token.ts";

/** `read` has the drop's functions, most of which an edition shares. */
export type OpenDrop = {
  token: Token;
  chain: Chain;
  read: GetContractReturnType<typeof dropAbi, PublicClient>["read"];
};

export async function openDrop(platform: Platform, key: TokenKey): Promise<OpenDrop> {
  const token = await findToken(platform, key);
  if (!token || token.standard === "erc20") {
    throw new AppError("not_found", `This server does not follow a drop at ${key.address}. Import it first.`);
  }
  const chain = platform.chains.get(token.chainId);
  return {
    token,
    chain,
    read: getContract({ address: token.address, abi: dropAbi, client: chain.client }).read,
  };
}
