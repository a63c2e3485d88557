import { type Address, type Hex, toEventSelector, toFunctionSelector, zeroHash } from "viem";
import { AppError } from "../../protocol/errors.ts";
import type { Chain } from "../chain/chains.ts";
import { searchBack } from "../chain/find-block.ts";
import { showsPrunedBlock, unlessPruned } from "../chain/pruned-blocks.ts";
import { FilterRefused, readPages } from "./log-pager.ts";

/** A chain with fewer blocks can be read from its start. */
const SHORT_CHAIN_BLOCKS = 100_000;
const MAX_LOG_PAGES = 40;

const FIRST_OWNER = [toEventSelector("OwnershipTransferred(address,address)"), zeroHash];
/** PUSH4 and the selector, as a contract's dispatcher has it. */
const HAS_OWNER = `63${toFunctionSelector("owner()").slice(2)}`;

/**
 * Returns the block from which to read a contract's logs: the block that deployed it or, on a short chain, block 0.
 * Returns null if the node has pruned too much to tell. If the node fails, this throws and does not guess.
 */
export async function findDeployment(chain: Chain, address: Address): Promise<number | null> {
  const head = (await chain.head.fresh()).number;
  const fallback = head < SHORT_CHAIN_BLOCKS ? 0 : null;
  // Reading all of a short chain of our own costs less than the search.
  if (fallback === 0 && !chain.lagSeconds) return 0;

  const codeAt = async (block: number): Promise<Hex> =>
    (await chain.client.getCode({ address, blockNumber: BigInt(block) })) ?? "0x";
  const { first, isExact } = await searchBack(head, (block) =>
    unlessPruned(chain, block, async (at) => (await codeAt(at)) !== "0x"),
  );
  const last = Math.min(first, head);
  if (isExact) return last;
  // Proxies are left out, since their own code has no `owner()`. A proxy's first owner may have come with an upgrade,
  // long after its first holders.
  const isOwnable = (await codeAt(head)).includes(HAS_OWNER);
  return (isOwnable ? await findFirstOwner(chain, address, last) : null) ?? fallback;
}

/** An ownable contract's constructor logs its first owner, and nodes keep logs for far longer than state. */
async function findFirstOwner(chain: Chain, address: Address, last: number): Promise<number | null> {
  const filter = { address: [address], topics: FIRST_OWNER };
  let [pages, unread] = [0, last];
  try {
    for await (const { from, logs } of readPages(chain, filter, { from: 0, to: last }, "newest")) {
      if (logs[0]) return Number(logs[0].blockNumber);
      if (++pages === MAX_LOG_PAGES) break;
      unread = from - 1;
    }
  } catch (error) {
    if (!(error instanceof FilterRefused) && !(await showsPrunedBlock(chain, unread, error))) throw error;
  }
  return null;
}

/** The error for a contract whose deployment block was not found. `orElse` names another way to go on. */
export function unknownDeploymentError(chain: Chain, name: string, orElse = ""): AppError {
  return new AppError(
    "first_block_unknown",
    `${chain.name}'s node no longer knows in which block ${name} was deployed. Give that block as fromBlock${orElse}. A block explorer shows it, under the contract's creation.`,
    { fix: "fromBlock", chainId: chain.id },
  );
}

/** Like `findDeployment`, but throws if the block is unknown. It is for a contract that needs its whole history. */
export async function requireDeployment(chain: Chain, address: Address, name: string): Promise<number> {
  const block = await findDeployment(chain, address);
  if (block === null) throw unknownDeploymentError(chain, name);
  return block;
}
