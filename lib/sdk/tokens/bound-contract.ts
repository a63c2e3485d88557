import type { Address, TransactionReceipt } from "viem";
import { getChainId, getCode, readContract } from "viem/actions";
import type { Unit } from "../../protocol/amount.ts";
import { explainFailure } from "../../protocol/chain/explain-failure.ts";
import { AppError } from "../../protocol/errors.ts";
import { tokenAbi as abi } from "../../protocol/generated/token.abi.ts";
import { type Domain, readDomain } from "../../protocol/signatures/read-domain.ts";
import type { Requester } from "../requester.ts";
import { waitForRelay } from "../transactions/last-relay.ts";
import { type Call, readerOf, sendCall, type Wallet } from "../transactions/send-call.ts";

export type ContractOptions = {
  /** The server's first chain if left out. */
  chainId?: number;
  /** Signs authorizations, and sends and pays for whatever is not relayed. */
  wallet?: Wallet;
  /** Milliseconds to wait for each of the wallet's transactions, as for `sendCall`. */
  timeout?: number;
};

/** A token as the wallet sees it. */
export type BoundContract = {
  /** The wallet, once it is known to be on a chain that has the contract. */
  connect(): Promise<Wallet>;
  /** Read once, since neither ever changes. */
  describe(): Promise<{ unit: Unit; domain: Domain }>;
  /** Sends calls in order. If one fails, the error's `details.receipts` holds those that landed. */
  send(plan: (wallet: Wallet) => Call[] | Promise<Call[]>): Promise<TransactionReceipt[]>;
  sendOne(plan: (wallet: Wallet) => Call[] | Promise<Call[]>): Promise<TransactionReceipt>;
};

export function bindContract(
  request: Requester,
  address: Address,
  { chainId, wallet, timeout }: ContractOptions,
): BoundContract {
  let description: ReturnType<BoundContract["describe"]> | undefined;

  async function connect(): Promise<Wallet> {
    if (!wallet) throw new AppError("invalid_request", "This needs a wallet: contract(address, { wallet }).");
    const walletChain = await getChainId(wallet);
    if (walletChain !== (chainId ?? walletChain)) {
      throw new AppError(
        "unknown_chain",
        `The wallet is on chain ${walletChain}. Switch it to chain ${chainId}.`,
      );
    }
    await waitForRelay(request, wallet, walletChain);
    // A call to an address with no code succeeds, and keeps its value.
    if (await getCode(readerOf(wallet), { address })) return wallet;
    throw new AppError(
      "unsupported_contract",
      `${address} holds no contract on the wallet's chain, ${walletChain}.`,
    );
  }

  async function read(): ReturnType<BoundContract["describe"]> {
    const client = readerOf(await connect());
    const [symbol, decimals, domain] = await Promise.all([
      readContract(client, { address, abi, functionName: "symbol" }),
      readContract(client, { address, abi, functionName: "decimals" }),
      readDomain(client, address),
    ]);
    return { unit: { symbol, decimals }, domain };
  }

  const send: BoundContract["send"] = async (plan) => {
    const client = await connect();
    const receipts: TransactionReceipt[] = [];
    try {
      for (const call of await plan(client)) receipts.push(await sendCall(client, call, { timeout }));
      return receipts;
    } catch (error) {
      const { code = "transaction_failed", details }: Partial<AppError> =
        error instanceof AppError ? error : {};
      throw new AppError(code, explainFailure(error), { ...(details as object), receipts });
    }
  };

  return {
    connect,
    describe() {
      description ??= read().catch((error: unknown) => {
        description = undefined;
        throw error;
      });
      return description;
    },
    send,
    sendOne: async (plan) => (await send(plan)).at(-1) as TransactionReceipt,
  };
}
