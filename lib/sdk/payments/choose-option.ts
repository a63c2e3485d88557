import { type Address, erc20Abi, isAddressEqual } from "viem";
import { getChainId, readContract, switchChain } from "viem/actions";
import { shortAddress } from "../../protocol/address.ts";
import { AppError } from "../../protocol/errors.ts";
import { readerOf, type Wallet } from "../transactions/send-call.ts";
import type { Option } from "./payment-terms.ts";

export type SpendingLimits = {
  /** The most for one request, in the token's base units. */
  maxValue: bigint;
  /** The tokens that may be spent. Without it any may, and `maxValue` is worth far more in one with fewer decimals. */
  assets?: Address[];
};

/** Why an option is out of bounds, if it is. */
function findExcess({ asset, amount }: Option, { maxValue, assets }: SpendingLimits): string | undefined {
  if (assets && !assets.some((allowed) => isAddressEqual(allowed, asset)))
    return "it is not among the allowed assets";
  return amount > maxValue
    ? `it costs ${amount} base units, which is over the maxValue of ${maxValue}`
    : undefined;
}

/** The first option that a wallet can pay. Those on a chain that a wallet is already on come first. */
export async function chooseOption(
  wallets: Wallet[],
  options: Option[],
  limits: SpendingLimits,
): Promise<{ wallet: Wallet; option: Option }> {
  const chainIds = await Promise.all(wallets.map((wallet) => getChainId(wallet)));
  const isNear = ({ chainId }: Option): boolean => chainIds.includes(chainId);
  const reasons: string[] = [];
  for (const option of [...options.filter(isNear), ...options.filter((other) => !isNear(other))]) {
    const wallet = wallets[chainIds.indexOf(option.chainId)] ?? (wallets[0] as Wallet);
    const reason =
      findExcess(option, limits) ??
      (isNear(option) ? undefined : await moveTo(wallet, option)) ??
      (await findShortfall(wallet, option));
    if (!reason) return { wallet, option };
    reasons.push(`${shortAddress(option.asset)} on chain ${option.chainId}: ${reason}`);
  }
  throw new AppError(
    "payment_not_possible",
    `No option can be paid, and nothing was signed. ${reasons.slice(0, 5).join("; ")}.`,
  );
}

/** A key could sign for any chain, but signs only for one that its client is on and can check a balance on. */
async function moveTo(wallet: Wallet, { chainId }: Option): Promise<string | undefined> {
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
