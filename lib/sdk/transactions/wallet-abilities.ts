import { type Address, type Client, getAddress, numberToHex, parseAbi, withTimeout } from "viem";
import { getCode, readContract } from "viem/actions";
import type { Wallet } from "./send-call.ts";

export type WalletAbilities = {
  /** A contract, such as a Safe. It cannot create contracts, and what it sends has a hash that no node knows. */
  isSmartAccount: boolean;
  /** It takes several calls in one prompt, and runs all of them or none (EIP-5792). */
  canBatch: boolean;
  /** A Safe whose transactions need more than one owner's signature. */
  needsOtherOwners: boolean;
};

/** `ready` is an ordinary account that the wallet offers to upgrade, as MetaMask does with EIP-7702. */
type BatchSupport = "supported" | "ready" | "unsupported";

/** `atomicBatch` is the name in EIP-5792's draft, which Safe's provider still uses. */
type Capabilities = { atomic?: { status?: BatchSupport }; atomicBatch?: { supported?: boolean } };

/** Some wallets never answer a method that they do not know. */
const CAPABILITIES_TIMEOUT_MS = 3_000;
const EVERY_CHAIN = "0x0";
/** The code of an ordinary account that has delegated under EIP-7702 starts with these bytes. */
const DELEGATION_PREFIX = "0xef0100";

const safeAbi = parseAbi(["function getThreshold() view returns (uint256)"]);

export async function readAbilities(
  wallet: Wallet,
  reader: Client,
  chainId: number,
): Promise<WalletAbilities> {
  const { address, type } = wallet.account;
  if (type === "local") return { isSmartAccount: false, canBatch: false, needsOtherOwners: false };

  const [code, batchSupport] = await Promise.all([
    getCode(reader, { address }),
    readBatchSupport(wallet, chainId),
  ]);
  // An account that batches without any code is a smart wallet that its first transaction will deploy.
  const isSmartAccount = code ? !code.startsWith(DELEGATION_PREFIX) : batchSupport === "supported";
  const needsOtherOwners = isSmartAccount && (await readNeedsOtherOwners(reader, address));
  return { isSmartAccount, canBatch: batchSupport !== "unsupported", needsOtherOwners };
}

/** An account that does not answer as a Safe does is taken to sign alone. */
export async function readNeedsOtherOwners(reader: Client, address: Address): Promise<boolean> {
  const threshold = readContract(reader, { address, abi: safeAbi, functionName: "getThreshold" });
  return (await threshold.catch(() => 1n)) > 1n;
}

async function readBatchSupport(wallet: Wallet, chainId: number): Promise<BatchSupport> {
  const chain = numberToHex(chainId);
  const ask = (): Promise<Record<string, Capabilities | undefined> | null> =>
    wallet.request(
      { method: "wallet_getCapabilities", params: [getAddress(wallet.account.address), [chain]] },
      { retryCount: 0 },
    );
  const byChain = await withTimeout(ask, { timeout: CAPABILITIES_TIMEOUT_MS }).catch(() => null);
  const { atomic, atomicBatch } = { ...byChain?.[EVERY_CHAIN], ...byChain?.[chain] };
  return atomic?.status ?? (atomicBatch?.supported ? "supported" : "unsupported");
}
