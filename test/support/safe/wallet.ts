// Safe's real provider in front of a real Safe. Only Safe's hosted service, which keeps the queue, is imitated.
import { SafeAppProvider } from "@safe-global/safe-apps-provider";
import {
  createWalletClient,
  custom,
  getAddress,
  type Hex,
  hashMessage,
  parseAbi,
  parseEventLogs,
} from "viem";
import { deploySafe, type SafeCall } from "./contracts.ts";

type Proposal = {
  calls: SafeCall[];
  nonce: number;
  safeTxHash: Hex;
  txStatus: "AWAITING_CONFIRMATIONS" | "SUCCESS" | "FAILED" | "CANCELLED";
  txHash?: Hex;
  execute(): Promise<{ transactionHash: Hex; logs: never[] }>;
};

/** The provider's names for the node's methods. */
const NODE_METHODS = {
  call: "eth_call",
  getBalance: "eth_getBalance",
  getBlockByNumber: "eth_getBlockByNumber",
  getCode: "eth_getCode",
  getTransactionByHash: "eth_getTransactionByHash",
  getTransactionReceipt: "eth_getTransactionReceipt",
};

const failureAbi = parseAbi(["event ExecutionFailure(bytes32 indexed txHash, uint256 payment)"]);

export const SAFE_KINDS = [
  { threshold: 1, hasEip5792: true },
  { threshold: 1, hasEip5792: false },
  { threshold: 2, hasEip5792: true },
  { threshold: 2, hasEip5792: false },
];

/** With one owner a proposal executes at once. With more, it waits until the test calls `execute` or `reject`. */
export async function startSafe(rpc: string, { threshold = 2, hasEip5792 = true } = {}) {
  const contract = await deploySafe(rpc, threshold);
  const { address, executor } = contract;
  const proposals: Proposal[] = [];
  const queue = () => proposals.filter(({ txStatus }) => txStatus === "AWAITING_CONFIRMATIONS");
  const settings = { safeTxGas: 0, executesAtOnce: threshold === 1 };

  /** The other owners sign the oldest proposal, and one of them executes it. */
  async function execute() {
    const [proposal] = queue();
    const receipt = await proposal.execute();
    const failed = parseEventLogs({ abi: failureAbi, logs: receipt.logs }).length > 0;
    Object.assign(proposal, { txHash: receipt.transactionHash, txStatus: failed ? "FAILED" : "SUCCESS" });
    return receipt;
  }

  /** The owners spend the oldest proposal's nonce on an empty transaction, which is how a Safe rejects one. */
  async function reject() {
    const [proposal] = queue();
    await (await contract.prepare([{ to: address, value: "0", data: "0x" }], proposal.nonce)).execute();
    proposal.txStatus = "CANCELLED";
  }

  const txs = {
    async send({ txs: given, params }) {
      const calls = given.map((call: SafeCall) => ({ ...call, to: getAddress(call.to) }));
      const nonce = (await contract.nonce()) + queue().length;
      const prepared = await contract.prepare(calls, nonce, params?.safeTxGas ?? settings.safeTxGas);
      proposals.push({ ...prepared, calls, nonce, txStatus: "AWAITING_CONFIRMATIONS" });
      if (settings.executesAtOnce) await execute();
      return { safeTxHash: prepared.safeTxHash };
    },
    async getBySafeTxHash(hash: Hex) {
      const proposal = proposals.find(({ safeTxHash }) => safeTxHash === hash);
      if (!proposal) throw new Error("No such transaction");
      return proposal;
    },
    signMessage: async (raw: Hex) => ({ signature: await contract.signHash(hashMessage({ raw })) }),
  };
  const eth = Object.fromEntries(
    Object.entries(NODE_METHODS).map(([name, method]) => [
      name,
      (params: unknown[]) =>
        executor.transport.request({
          method,
          params: name === "getBlockByNumber" ? [params[0], params[1] ?? false] : params,
        }),
    ]),
  );
  const provider = new SafeAppProvider(
    { safeAddress: address, chainId: await executor.getChainId() },
    { txs, eth },
  );

  async function request(call: { method: string; params?: unknown[] }) {
    if (!hasEip5792 && /^wallet_(getCapabilities|sendCalls|getCallsStatus)$/.test(call.method))
      throw new Error(`"${call.method}" not implemented`);
    return provider.request(call);
  }

  const wallet = createWalletClient({ account: address, transport: custom({ request }, { retryCount: 0 }) });
  return { address, wallet, request, chain: executor, proposals, queue, settings, execute, reject };
}

export type TestSafe = Awaited<ReturnType<typeof startSafe>>;
