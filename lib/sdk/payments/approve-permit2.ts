import { type Address, type Client, erc20Abi, maxUint256, type TransactionReceipt } from "viem";
import { readContract } from "viem/actions";
import { AppError } from "../../protocol/errors.ts";
import { findMissingContract, PERMIT2 } from "../../protocol/x402/permit2.ts";
import { type Call, contractCall, readerOf, sendCalls, type Wallet } from "../transactions/send-call.ts";

/** How much of a token Permit2 may move for its owner. */
export function readPermit2Allowance(client: Client, token: Address, owner: Address): Promise<bigint> {
  return readContract(client, {
    address: token,
    abi: erc20Abi,
    functionName: "allowance",
    args: [owner, PERMIT2],
  });
}

/** The transactions that approve Permit2 for any amount of a token. There are none if it is approved already. */
export async function approvePermit2Calls(client: Client, token: Address, owner: Address): Promise<Call[]> {
  const missing = await findMissingContract(client);
  if (missing) throw new AppError("unsupported_contract", `The wallet's chain lacks ${missing}.`);
  const [allowance, supply] = await Promise.all([
    readPermit2Allowance(client, token, owner),
    readContract(client, { address: token, abi: erc20Abi, functionName: "totalSupply" }),
  ]);
  // Some tokens count an unlimited approval down, or store it in fewer bits.
  if (allowance > supply) return [];

  const approve = (label: string, amount: bigint): Call =>
    contractCall({ to: token, label }, { abi: erc20Abi, functionName: "approve", args: [PERMIT2, amount] });
  // Some tokens, USDT among them, change an allowance only by way of zero.
  const reset = allowance > 0n ? [approve("Clear the old approval", 0n)] : [];
  return [...reset, approve("Approve Permit2", maxUint256)];
}

/**
 * Lets a wallet pay in a token that has no EIP-3009. It is needed once for each token, and the wallet pays its gas.
 * The approval has no limit, but Permit2 moves only what the wallet signs for.
 * @example await approvePermit2(wallet, usdt);
 */
export async function approvePermit2(wallet: Wallet, token: Address): Promise<TransactionReceipt[]> {
  return sendCalls(wallet, await approvePermit2Calls(readerOf(wallet), token, wallet.account.address));
}
