import { type Address, erc20Abi, isAddressEqual } from "viem";
import { getChainId, readContract, switchChain } from "viem/actions";
import { shortAddress } from "../../protocol/address.ts";
import { AppError } from "../../protocol/errors.ts";
import { readerOf, type Wallet } from "../transactions/send-call.ts";
import { readPermit2Allowance } from "./approve-permit2.ts";
import type { Option } from "./payment-terms.ts";

export type SpendingLimits = {
  /** The most to pay for one request, in the token's base units. */
  maxValue: bigint;
  /**
   * The tokens that may be spent. Without this list any token may be, and `maxValue` is worth far more in a token
   * with fewer decimals.
   */
  assets?: Address[];
};

/** Why an option is outside the spending limits, or undefined if it is within them. */
function findBrokenLimit(
  { asset, amount }: Option,
  { maxValue, assets }: SpendingLimits,
): string | undefined {
  if (assets && !assets.some((allowed) => isAddressEqual(allowed, asset)))
    return "it is not among the allowed assets";
  return amount > maxValue
    ? `it costs ${amount} base units, which is over the maxValue of ${maxValue}`
    : undefined;
}

/**
 * Chooses the first option that a wallet can pay. It prefers EIP-3009 to Permit2, and then options on a chain that a
 * wallet is already on.
 */
export async function chooseOption(
  wallets: Wallet[],
  options: Option[],
  limits: SpendingLimits,
): Promise<{ wallet: Wallet; option: Option }> {
  const chainIds = await Promise.all(wallets.map((wallet) => getChainId(wallet)));
  const isOnWalletChain = ({ chainId }: Option): boolean => chainIds.includes(chainId);
  const rank = (option: Option): number =>
    (option.method === "permit2" ? 2 : 0) + (isOnWalletChain(option) ? 0 : 1);
  const reasons: string[] = [];
  for (const option of [...options].sort((one, other) => rank(one) - rank(other))) {
    const wallet = wallets[chainIds.indexOf(option.chainId)] ?? (wallets[0] as Wallet);
    const reason =
      findBrokenLimit(option, limits) ??
      (await trySwitchChain(wallet, option)) ??
      (await findShortfall(wallet, option)) ??
      (await findMissingApproval(wallet, option));
    if (!reason) return { wallet, option };
    reasons.push(`${shortAddress(option.asset)} on chain ${option.chainId}: ${reason}`);
  }
  throw new AppError(
    "payment_not_possible",
    `No option can be paid, and nothing was signed. ${reasons.slice(0, 5).join("; ")}.`,
  );
}

/**
 * Returns the reason if the wallet stays on another chain. A key could sign for any chain, but we sign only for the
 * chain that its client is on, where the balance can be checked.
 */
async function trySwitchChain(wallet: Wallet, { chainId }: Option): Promise<string | undefined> {
  if ((await getChainId(wallet)) === chainId) return undefined;
  await switchChain(wallet, { id: chainId }).catch(() => {});
  return (await getChainId(wallet)) === chainId ? undefined : "the wallet did not switch to that chain";
}

async function findShortfall(wallet: Wallet, { asset, amount }: Option): Promise<string | undefined> {
  const balance = await readContract(readerOf(wallet), {
    address: asset,
    abi: erc20Abi,
    functionName: "balanceOf",
    args: [wallet.account.address],
  }).catch(() => undefined);
  if (balance === undefined) return "its balance cannot be read";
  return balance < amount ? `the wallet has ${balance} base units, and needs ${amount}` : undefined;
}

/** An approval costs gas and outlasts the payment, so it is never sent unasked. */
async function findMissingApproval(
  wallet: Wallet,
  { method, asset, amount }: Option,
): Promise<string | undefined> {
  if (method !== "permit2") return undefined;
  const allowance = await readPermit2Allowance(readerOf(wallet), asset, wallet.account.address).catch(
    () => undefined,
  );
  if (allowance === undefined) return "its allowance cannot be read";
  return allowance < amount
    ? "the wallet must first approve Permit2 for it, as approvePermit2 does"
    : undefined;
}
