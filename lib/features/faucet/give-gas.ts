import { parseEther } from "viem";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { FaucetRequest } from "../../protocol/api/server.ts";
import { AppError } from "../../protocol/errors.ts";

const FULL_TANK = parseEther("100");

/** Fills a wallet up to a fixed balance, so that asking twice is the same as asking once. */
export async function giveGas(
  { config, chains }: Platform,
  { chainId, address }: FaucetRequest,
): Promise<{ balance: string }> {
  if (!config.sandbox) throw new AppError("not_found", "Only the sandbox has a faucet.");
  const chain = chains.get(chainId);
  const balance = await chain.client.getBalance({ address });
  if (balance < FULL_TANK) await config.sandbox.setBalance(chain.id, address, FULL_TANK);
  return { balance: formatAmount(balance < FULL_TANK ? FULL_TANK : balance, chain.nativeCurrency) };
}
