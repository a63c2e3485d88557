import { type Address, type Hex, pad, parseAbi, parseEventLogs, toEventSelector, zeroAddress } from "viem";
import type { Chain } from "../../../platform/chain/chains.ts";
import type { MinedLog } from "../../../platform/indexer/handler.ts";
import { type BlockRange, readLogs } from "../../../platform/indexer/log-pager.ts";
import { sum } from "../../../protocol/amount.ts";
import type { Gate } from "../../../protocol/campaigns/rules.ts";
import { erc721Transfers, erc1155Transfers, nftTransfersIn } from "../../../protocol/chain/nft-transfers.ts";

const balanceAbi = parseAbi([
  "function balanceOf(address) view returns (uint256)",
  "function balanceOf(address, uint256) view returns (uint256)",
]);

const movementAbi = {
  erc20: parseAbi([
    "event Transfer(address indexed from, address indexed to, uint256 value)",
    // Wrapped ether logs a mint or a burn with these two events, and with no `Transfer`.
    "event Deposit(address indexed to, uint256 value)",
    "event Withdrawal(address indexed from, uint256 value)",
  ]),
  erc721: erc721Transfers,
  erc1155: erc1155Transfers,
};

type Movement = { from: Address; to: Address; value: bigint };

export function readBalance({ client }: Chain, gate: Gate, wallet: Address, block?: number): Promise<bigint> {
  return client.readContract({
    address: gate.token.address,
    abi: balanceAbi,
    functionName: "balanceOf",
    args: gate.tokenId === null ? [wallet] : [wallet, BigInt(gate.tokenId)],
    blockNumber: block === undefined ? undefined : BigInt(block),
  });
}

/** The logs in a range that may have changed a wallet's balance. The same log can appear twice. */
export async function readWalletLogs(
  chain: Chain,
  gate: Gate,
  wallet: Address,
  { from, to }: BlockRange,
): Promise<MinedLog[]> {
  const events = movementAbi[gate.standard].map((event) => toEventSelector(event));
  const walletTopic = pad(wallet).toLowerCase() as Hex;
  const operatorTopic = gate.standard === "erc1155" ? [null] : [];
  const logsWhere = (...topics: (Hex | null)[]): Promise<MinedLog[]> =>
    readLogs(
      chain,
      { address: [gate.token.address], topics: [events, ...operatorTopic, ...topics] },
      from,
      to,
    );
  return (await Promise.all([logsWhere(walletTopic), logsWhere(null, walletTopic)])).flat();
}

/** By how much these logs raised a wallet's balance. A log that is given twice counts once. */
export function netReceived(gate: Gate, wallet: Address, logs: MinedLog[]): bigint {
  const unique = new Map(logs.map((log) => [`${log.blockNumber}:${log.logIndex}`, log]));
  const movements = toMovements(gate, [...unique.values()]);
  const total = (side: "from" | "to"): bigint =>
    sum(movements.filter((moved) => moved[side] === wallet).map(({ value }) => value));
  return total("to") - total("from");
}

function toMovements({ standard, tokenId }: Gate, logs: MinedLog[]): Movement[] {
  if (standard !== "erc20") {
    return nftTransfersIn(logs).filter(({ id }) => tokenId === null || id === BigInt(tokenId));
  }
  const events = parseEventLogs({ abi: movementAbi.erc20, logs });
  const movements = events.map(({ eventName, transactionHash, args }) => {
    const moved: Movement = { from: zeroAddress, to: zeroAddress, ...args };
    return {
      ...moved,
      isTransfer: eventName === "Transfer",
      key: `${transactionHash}${moved.from}${moved.to}`,
    };
  });
  // Some wrappers log a mint or a burn both as a `Transfer` and as a `Deposit` or `Withdrawal`. It counts once.
  const transfers = new Set(movements.filter(({ isTransfer }) => isTransfer).map(({ key }) => key));
  return movements.filter(({ isTransfer, key }) => isTransfer || !transfers.has(key));
}
