import { parseEther } from "viem";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { FaucetRequest } from "../../protocol/api/server.ts";
import { AppError } from "../../protocol/errors.ts";

const TARGET_BALANCE = parseEther("100");

/** Fills a wallet up to a fixed balance, so that asking twice is the same as asking once. */
export async function giveGas(
  { config, chains }: Platform,
  { chainId, address }: FaucetRequest,
): Promise<{ balance: string }> {
  if (!config.sandbox) throw new AppError("not_found", "Only the sandbox has a faucet.");
  const chain = chains.get(chainId);
  const balance = await chain.client.getBalance({ address });
  if (balance < TARGET_BALANCE) await config.sandbox.setBalance(chain.id, address, TARGET_BALANCE);
  return { balance: formatAmount(balance < TARGET_BALANCE ? TARGET_BALANCE : balance, chain.nativeCurrency) };
}
