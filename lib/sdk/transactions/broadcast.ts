import { type Address, type Client, type Hex, keccak256, type LocalAccount } from "viem";
import {
  estimateGas,
  getCode,
  getTransaction,
  getTransactionCount,
  sendRawTransaction,
  sendTransaction,
} from "viem/actions";
import { greatest, least } from "../../protocol/amount.ts";
import { causesOf } from "../../protocol/causes.ts";
import { MAX_TRANSACTION_GAS } from "../../protocol/chain/gas-schedule.ts";
import { sleep } from "../sleep.ts";
import { retryMissingHead } from "./missing-block.ts";
import { isRateLimit, retryRateLimits } from "./rate-limit.ts";
import { sourceOf } from "./reader.ts";
import { canLag, recentBlockOf } from "./recent-blocks.ts";
import type { Wallet } from "./send-call.ts";

type UnsentTransaction = { to?: Address | null; data?: Hex; value?: bigint; gas?: bigint };

/** Enough to overwrite a few storage slots. */
const GAS_MARGIN = 15_000n;
const RESEND_PAUSES_MS = [500, 1_500, 4_000];
const ALREADY_KNOWN = /already.?(known|imported)|known transaction/i;
/** A provider's own failure, which it reports as the node's answer: "request timed out", "502 Bad Gateway". */
const PROVIDER_FAILURE =
  /time.?out|timed out|deadline|gateway|upstream|unavailable|internal (server )?error/i;

/** Has the wallet sign and send, with a nonce and a gas limit that no lagging node chose. */
export async function broadcast(
  wallet: Wallet,
  reader: Client,
  chainId: number,
  unsent: UnsentTransaction,
): Promise<Hex> {
  const { account, chain = null } = wallet;
  const [gas, nonce] = canLag(chainId)
    ? await Promise.all([unsent.gas ?? gasFor(wallet, reader, unsent), nonceFor(wallet, reader)])
    : [unsent.gas];
  const transaction = { ...unsent, chain, gas, nonce };
  if (account.type !== "local") return sendTransaction(wallet, { ...transaction, account });

  let signed: Hex | undefined;
  const signTransaction: LocalAccount["signTransaction"] = async (prepared, options) => {
    signed = await account.signTransaction({ ...prepared, gas: withMargin(prepared) }, options);
    return signed;
  };
  const send = (): Promise<Hex> =>
    sendTransaction(wallet, { ...transaction, account: { ...account, signTransaction } });
  const attempt = (): Promise<Hex | { signed: Hex; error: unknown }> =>
    send().catch((error: unknown) => (signed ? { signed, error } : Promise.reject(error)));
  // Until it is signed, the whole step can be repeated. After that, only the same bytes may go out again.
  const outcome = await retryRateLimits(() => retryMissingHead(attempt));
  return typeof outcome === "string" ? outcome : resend(wallet, outcome.signed, outcome.error);
}

/**
 * An estimate is exact for the moment when it is made. A call that stores the time costs more a second later, when the
 * value that it writes has changed. A plain payment of coins keeps its estimate, so that it can empty an account.
 */
function withMargin({ gas, data = "0x" }: Pick<UnsentTransaction, "gas" | "data">): bigint | undefined {
  if (gas === undefined || data === "0x") return gas;
  return greatest(gas, least(gas + GAS_MARGIN, BigInt(MAX_TRANSACTION_GAS)));
}

/** The gas limit is left to the wallet, unless the wallet's own node may lack our last transaction. */
async function gasFor(
  { account }: Wallet,
  reader: Client,
  unsent: UnsentTransaction,
): Promise<bigint | undefined> {
  if (!recentBlockOf(sourceOf(reader))) return undefined;
  const { address, type } = account;
  // A contract wallet wraps the call, so only it can tell what that costs.
  if (type !== "local" && (await getCode(reader, { address }))) return undefined;
  const gas = await estimateGas(reader, { ...unsent, account: address, prepare: false });
  // A browser wallet adds a margin to its own estimate, but takes ours as it is.
  return type === "local" ? gas : gas + gas / 5n;
}

/** The next nonce of a local account. Wallet apps and nonce managers keep their own count. */
async function nonceFor({ account }: Wallet, reader: Client): Promise<number | undefined> {
  if (account.type !== "local" || account.nonceManager) return undefined;
  // `readerOf` keeps the count at `latest` from lagging, but cannot do that for `pending`, so both are read.
  const counts = (["latest", "pending"] as const).map((blockTag) =>
    getTransactionCount(reader, { address: account.address, blockTag }),
  );
  return Math.max(...(await Promise.all(counts)));
}

/**
 * Sends the same signed bytes again, which can land only once. It throws only if no attempt can have arrived: an
 * attempt that went unanswered may be in the mempool, whatever the node says to a later attempt.
 */
async function resend(wallet: Wallet, serializedTransaction: Hex, firstError: unknown): Promise<Hex> {
  const hash = keccak256(serializedTransaction);
  let error = firstError;
  let mayHaveArrived = isUnanswered(error);
  for (const ms of RESEND_PAUSES_MS) {
    if (!isUnanswered(error) && !isRateLimit(error)) break;
    await sleep(ms);
    try {
      await sendRawTransaction(wallet, { serializedTransaction });
      return hash;
    } catch (next) {
      error = next;
      mayHaveArrived ||= isUnanswered(error);
    }
  }
  if (mayHaveArrived || detailsMatch(error, ALREADY_KNOWN)) return hash;
  if (await getTransaction(wallet, { hash }).then(Boolean, () => false)) return hash;
  throw error;
}

const detailsMatch = (error: unknown, words: RegExp): boolean =>
  causesOf(error).some(({ details }) => words.test(String(details)));

const isUnanswered = (error: unknown): boolean =>
  (!isRateLimit(error) && detailsMatch(error, PROVIDER_FAILURE)) ||
  causesOf(error).some(
    ({ name, status = 500 }) =>
      name === "TimeoutError" || (name === "HttpRequestError" && Number(status) >= 500),
  );
