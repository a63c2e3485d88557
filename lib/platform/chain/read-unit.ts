import { type Address, erc20Abi, type Hex, parseAbi, zeroAddress } from "viem";
import { NATIVE_CURRENCY, shortAddress } from "../../protocol/address.ts";
import type { Unit } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import { plainText } from "../../protocol/text.ts";
import type { Standard } from "../../protocol/vouchers/voucher-formats.ts";
import type { Chain } from "./chains.ts";
import { ifSupported } from "./failures.ts";

export type Currency = Unit & { address: Address };

/** A contract's name or symbol, or its short address if it has none. */
export async function readLabel(
  chain: Chain,
  address: Address,
  functionName: "name" | "symbol",
): Promise<string> {
  const label = await ifSupported(chain.client.readContract({ address, abi: erc20Abi, functionName }));
  return plainText(label ?? "", functionName === "name" ? 100 : 32) || shortAddress(address);
}

export async function readErc20(chain: Chain, address: Address): Promise<Currency> {
  const [decimals, symbol] = await Promise.all([
    ifSupported(chain.client.readContract({ address, abi: erc20Abi, functionName: "decimals" })),
    readLabel(chain, address, "symbol"),
  ]);
  if (decimals !== undefined && decimals <= 77) return { address, symbol, decimals };
  const found = (await chain.client.getCode({ address })) ? "is not an ERC-20 token" : "holds no contract";
  throw new AppError(
    "unsupported_contract",
    `${address} ${found} on ${chain.name}. Check the address and the chain.`,
  );
}

/** An ERC-20, or the chain's own coin for no address, the zero address or the native placeholder. */
export async function readCurrency(chain: Chain, address: Address = NATIVE_CURRENCY): Promise<Currency> {
  if (address !== NATIVE_CURRENCY && address !== zeroAddress) return readErc20(chain, address);
  const { symbol, decimals } = chain.nativeCurrency;
  return { address: NATIVE_CURRENCY, symbol, decimals };
}

const erc165Abi = parseAbi(["function supportsInterface(bytes4) view returns (bool)"]);

/** A contract that is neither an ERC-721 nor an ERC-1155 counts as an ERC-20. */
export async function readStandard({ client }: Chain, address: Address): Promise<Standard> {
  const supports = (id: Hex): Promise<boolean | undefined> =>
    ifSupported(
      client.readContract({ address, abi: erc165Abi, functionName: "supportsInterface", args: [id] }),
    );
  const [isEdition, isCollection] = await Promise.all([supports("0xd9b67a26"), supports("0x80ac58cd")]);
  if (isEdition) return "erc1155";
  return isCollection ? "erc721" : "erc20";
}
