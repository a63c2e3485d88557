import { type Address, type Client, erc20Abi } from "viem";
import { readContract } from "viem/actions";
import { NATIVE_CURRENCY, shortAddress } from "../../protocol/address.ts";
import type { Unit } from "../../protocol/amount.ts";
import { causesOf } from "../../protocol/causes.ts";
import { AppError } from "../../protocol/errors.ts";
import { plainText } from "../../protocol/text.ts";

const MAX_SYMBOL_LENGTH = 32;

/** viem's errors for a call that reverted or returned nothing, as opposed to one that the node failed to answer. */
const CONTRACT_ERRORS = [
  "ContractFunctionRevertedError",
  "ContractFunctionZeroDataError",
  "ExecutionRevertedError",
];

/**
 * Reads an ERC-20's symbol and decimals. A token whose symbol cannot be read is named by its short address, as it is
 * on the server. An address with no `decimals` throws `unsupported_contract`, and a node's failure is rethrown.
 */
export async function readTokenUnit(client: Client, address: Address): Promise<Unit> {
  const contract = { address, abi: erc20Abi };
  const [symbol, decimals] = await Promise.all([
    readContract(client, { ...contract, functionName: "symbol" }).catch(() => ""),
    readContract(client, { ...contract, functionName: "decimals" }).catch((cause: unknown) => {
      if (!causesOf(cause).some(({ name }) => CONTRACT_ERRORS.includes(String(name)))) throw cause;
      const message = `${address} did not answer as an ERC-20 token. Check the currency.`;
      throw new AppError("unsupported_contract", message, undefined, { cause });
    }),
  ]);
  return { symbol: plainText(symbol, MAX_SYMBOL_LENGTH) || shortAddress(address), decimals };
}

/** The unit of the chain's own coin. A client that names no chain is taken to be on one that uses ether. */
export const nativeUnitOf = ({ chain }: Client): Unit =>
  chain?.nativeCurrency ?? { symbol: "ETH", decimals: 18 };

/** The unit of a currency, which is an ERC-20 or `NATIVE_CURRENCY`. */
export async function readCurrencyUnit(client: Client, currency: Address): Promise<Unit> {
  return currency === NATIVE_CURRENCY ? nativeUnitOf(client) : readTokenUnit(client, currency);
}
