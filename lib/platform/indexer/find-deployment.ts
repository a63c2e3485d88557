import { type Address, type Hex, toEventSelector, toFunctionSelector, zeroHash } from "viem";
import { AppError } from "../../protocol/errors.ts";
import type { Chain } from "../chain/chains.ts";
import { searchBack } from "../chain/find-block.ts";
import { ifKept, isDropped } from "../chain/if-kept.ts";
import { FilterRefused, readPages } from "./log-pager.ts";

/** A chain with fewer blocks can be read from its start. */
const SHORT_CHAIN = 100_000;
const MOST_LOG_PAGES = 40;

const FIRST_OWNER = [toEventSelector("OwnershipTransferred(address,address)"), zeroHash];
/** PUSH4 and the selector, as a contract's dispatcher has it. */
const HAS_OWNER = `63${toFunctionSelector("owner()").slice(2)}`;

/**
 * The block from which a contract's logs are to be read: the one that deployed it or, on a short chain, block 0. Null
 * if the node has forgotten too much to tell. A node that fails is an error, and never an answer.
 */
export async function findDeployment(chain: Chain, address: Address): Promise<number | null> {
  const head = (await chain.head.fresh()).number;
  const fallback = head < SHORT_CHAIN ? 0 : null;
  // Reading all of a short chain of our own costs less than the search.
  if (fallback === 0 && !chain.lagSeconds) return 0;

  const codeAt = async (block: number): Promise<Hex> =>
    (await chain.client.getCode({ address, blockNumber: BigInt(block) })) ?? "0x";
  const { first, isExact } = await searchBack(head, (block) =>
    ifKept(chain, block, async (at) => (await codeAt(at)) !== "0x"),
  );
  const last = Math.min(first, head);
  if (isExact) return last;
  // A proxy's own code has no `owner()`. Its first owner may have come with an upgrade, long after its first holders.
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
      if (++pages === MOST_LOG_PAGES) break;
      unread = from - 1;
    }
  } catch (error) {
    if (!(error instanceof FilterRefused) && !(await isDropped(chain, unread, error))) throw error;
  }
  return null;
}

/** The refusal for a contract that `findDeployment` could not place. `orElse` names another way to go on. */
export function unknownDeployment(chain: Chain, name: string, orElse = ""): AppError {
  return new AppError(
    "first_block_unknown",
    `${chain.name}'s node no longer knows in which block ${name} was deployed. Give that block as fromBlock${orElse}. A block explorer shows it, under the contract's creation.`,
    { fix: "fromBlock", chainId: chain.id },
  );
}

/** For a contract that is of no use without its whole history. */
export async function requireDeployment(chain: Chain, address: Address, name: string): Promise<number> {
  const block = await findDeployment(chain, address);
  if (block === null) throw unknownDeployment(chain, name);
  return block;
}
