import type { Address } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { type Currency, readErc20, readLabel, readStandard } from "../../platform/chain/read-unit.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import type { TokenKey } from "./find-token.ts";

export async function readToken({ chains }: Platform, { chainId, address }: TokenKey): Promise<Token> {
  const chain = chains.get(chainId);
  const [standard, name] = await Promise.all([
    readStandard(chain, address),
    readLabel(chain, address, "name"),
  ]);
  const unit = await (standard === "erc20" ? readErc20 : readDropUnit)(chain, address);
  return { ...unit, chainId: chain.id, name, standard };
}

async function readDropUnit(chain: Chain, address: Address): Promise<Currency> {
  const symbol = await readLabel(chain, address, "symbol");
  const closed = await ifSupported(
    chain.client.readContract({ address, abi: dropAbi, functionName: "closed" }),
  );
  if (closed !== undefined) return { address, symbol, decimals: 0 };
  throw new AppError(
    "unsupported_contract",
    `${address} is not an ERC-20 token, and not an NFT drop of the kind that Countersign deploys.`,
  );
}
