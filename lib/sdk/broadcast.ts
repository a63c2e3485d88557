import { type Address, type Client, type Hex, keccak256, type LocalAccount } from "viem";
import {
  estimateGas,
  getCode,
  getTransaction,
  getTransactionCount,
  sendRawTransaction,
  sendTransaction,
} from "viem/actions";
import { causesOf } from "../protocol/causes.ts";
import { canLag, recentBlockOf } from "./last-receipt.ts";
import { pause } from "./pause.ts";
import { sourceOf } from "./reader.ts";
import type { Wallet } from "./send-call.ts";

type Unsent = { to?: Address | null; data?: Hex; value?: bigint; gas?: bigint };

const RESEND_PAUSES_MS = [500, 1_500, 4_000];

/** Has the wallet sign and send, with a nonce and a gas limit that no lagging node chose. */
export async function broadcast(
  wallet: Wallet,
  reader: Client,
  chainId: number,
  unsent: Unsent,
): Promise<Hex> {
  const { account, chain = null } = wallet;
  const [gas, nonce] = canLag(chainId)
    ? await Promise.all([unsent.gas ?? gasFor(wallet, reader, unsent), nonceFor(wallet, reader)])
    : [unsent.gas];
  const transaction = { ...unsent, chain, gas, nonce };
  if (account.type !== "local") return sendTransaction(wallet, { ...transaction, account });

  let signed: Hex | undefined;
  const signTransaction: LocalAccount["signTransaction"] = async (...args) => {
    signed = await account.signTransaction(...args);
    return signed;
  };
  try {
    return await sendTransaction(wallet, { ...transaction, account: { ...account, signTransaction } });
  } catch (error) {
    if (!signed) throw error;
    return resend(wallet, signed, error);
  }
}

/** Left to the wallet, unless its own node may lack the last transaction. */
async function gasFor({ account }: Wallet, reader: Client, unsent: Unsent): Promise<bigint | undefined> {
  if (!recentBlockOf(sourceOf(reader))) return undefined;
  const { address, type } = account;
  // A contract wallet wraps the call, so only it can tell what that costs.
  if (type !== "local" && (await getCode(reader, { address }))) return undefined;
  const gas = await estimateGas(reader, { ...unsent, account: address, prepare: false });
  // A browser wallet adds a margin to its own estimate, but takes ours as it is.
  return type === "local" ? gas : gas + gas / 5n;
}

/** Wallet apps and nonce managers keep their own count. */
async function nonceFor({ account }: Wallet, reader: Client): Promise<number | undefined> {
  if (account.type !== "local" || account.nonceManager) return undefined;
  // Countersign's own clients keep `latest` from lagging, which they cannot do for `pending`.
  const counts = (["latest", "pending"] as const).map((blockTag) =>
    getTransactionCount(reader, { address: account.address, blockTag }),
  );
  return Math.max(...(await Promise.all(counts)));
}

/** A send that got no answer may have arrived, so it is never called a failure. The same bytes can land only once. */
async function resend(wallet: Wallet, serializedTransaction: Hex, firstError: unknown): Promise<Hex> {
  const hash = keccak256(serializedTransaction);
  if (!isUnanswered(firstError)) {
    const isKnown =
      causesOf(firstError).some(({ details }) => /already known|already imported/i.test(String(details))) ||
      (await getTransaction(wallet, { hash }).then(Boolean, () => false));
    if (isKnown) return hash;
    throw firstError;
  }
  for (const ms of RESEND_PAUSES_MS) {
    await pause(ms);
    const isAnswered = await sendRawTransaction(wallet, { serializedTransaction }).then(
      () => true,
      (error: unknown) => !isUnanswered(error),
    );
    if (isAnswered) break;
  }
  return hash;
}

const isUnanswered = (error: unknown): boolean =>
  causesOf(error).some(
    ({ name, status = 500 }) =>
      name === "TimeoutError" || (name === "HttpRequestError" && (Number(status) >= 500 || status === 429)),
  );
