import { type Address, type Log, parseAbi, parseEventLogs } from "viem";

export const erc721Transfers = parseAbi([
  "event Transfer(address indexed from, address indexed to, uint256 indexed id)",
]);

export const erc1155Transfers = parseAbi([
  "event TransferSingle(address indexed by, address indexed from, address indexed to, uint256 id, uint256 value)",
  "event TransferBatch(address indexed by, address indexed from, address indexed to, uint256[] ids, uint256[] values)",
]);

type NftTransfer = {
  log: Log<bigint, number, false>;
  from: Address;
  to: Address;
  id: bigint;
  value: bigint;
};

/** The transfers of ERC-721 and ERC-1155 tokens among these logs, one for each id. */
export function nftTransfersIn(logs: Log<bigint, number, false>[]): NftTransfer[] {
  // An ERC-20's Transfer has the same first topic, and one topic fewer.
  const candidates = logs.filter(({ topics }) => topics.length === 4);
  return parseEventLogs({ abi: [...erc721Transfers, ...erc1155Transfers], logs: candidates }).flatMap(
    (log) => {
      const { args } = log;
      const { ids, values } =
        "ids" in args ? args : { ids: [args.id], values: ["value" in args ? args.value : 1n] };
      return ids.map((id, index) => ({ log, from: args.from, to: args.to, id, value: values[index] ?? 0n }));
    },
  );
}
