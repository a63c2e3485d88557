import type { Address, TransactionReceipt } from "viem";
import { getChainId, getCode } from "viem/actions";
import type { Unit } from "../../protocol/amount.ts";
import { explainFailure } from "../../protocol/chain/explain-failure.ts";
import { AppError } from "../../protocol/errors.ts";
import { type Domain, readDomain } from "../../protocol/signatures/read-domain.ts";
import type { Requester } from "../requester.ts";
import { readTokenUnit } from "../tokens/read-unit.ts";
import { type Call, readerOf, sendCalls, type Wallet } from "./send-call.ts";
import { waitForServerTransaction } from "./server-transactions.ts";

export type ContractOptions = {
  /** The server's first chain if left out. */
  chainId?: number;
  /** Signs authorizations, and sends and pays for whatever is not relayed. */
  wallet?: Wallet;
  /** Milliseconds to wait for each of the wallet's transactions, as for `sendCall`. */
  timeout?: number;
};

/** A contract's address, bound to the wallet that calls it. */
export type BoundContract = {
  /** Returns the wallet, after checking that it is on a chain that has the contract. */
  connect(): Promise<Wallet>;
  /** The token's unit and EIP-712 domain. They never change, so they are read once. */
  describe(): Promise<{ unit: Unit; domain: Domain }>;
  /** Sends calls as `sendCalls` does. If one fails, the error's `details.receipts` holds those that landed. */
  send(plan: (wallet: Wallet) => Call[] | Promise<Call[]>): Promise<TransactionReceipt[]>;
  /** The same as `send`, but it returns only the last receipt. */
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
    await waitForServerTransaction(request, wallet, walletChain);
    // A call to an address with no code would succeed, and the coins sent with it would be lost.
    if (await getCode(readerOf(wallet), { address })) return wallet;
    throw new AppError(
      "unsupported_contract",
      `${address} holds no contract on the wallet's chain, ${walletChain}.`,
    );
  }

  async function read(): ReturnType<BoundContract["describe"]> {
    const client = readerOf(await connect());
    const [unit, domain] = await Promise.all([readTokenUnit(client, address), readDomain(client, address)]);
    return { unit, domain };
  }

  const send: BoundContract["send"] = async (plan) => {
    const client = await connect();
    try {
      return await sendCalls(client, await plan(client), { timeout });
    } catch (error) {
      const { code = "transaction_failed", details }: Partial<AppError> =
        error instanceof AppError ? error : {};
      throw new AppError(
        code,
        explainFailure(error),
        { receipts: [], ...(details as object) },
        { cause: error },
      );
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
