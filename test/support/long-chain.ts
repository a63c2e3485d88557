import { type Address, getAddress } from "viem";
import { describeToken } from "../../lib/features/tokens/describe-token.ts";
import { listHolders } from "../../lib/features/tokens/holders.ts";
import { importToken } from "../../lib/features/tokens/import-token.ts";
import type { Caller } from "../../lib/platform/auth/caller.ts";
import { deployFixture, randomAddress, write } from "./chain.ts";
import { emptyEarlierBlocks, prunedState } from "./nodes/index.ts";
import { startRelaying } from "./relaying.ts";

export const FIRST_BLOCK = 54_000_000;
const STATES = 16;

/** Starts a server on a chain with millions of earlier blocks, whose node keeps the state of only a few blocks. */
export async function startLongChain() {
  const world = await startRelaying({
    node: { firstBlock: FIRST_BLOCK },
    behaviours: [prunedState({ blocks: STATES }), emptyEarlierBlocks()],
  });
  const { owner } = world;
  const head = async () => Number(await owner.getBlockNumber());
  const forgetState = () => owner.mine({ blocks: STATES + 2 });

  function followed(address: Address) {
    const key = { address: getAddress(address) };
    return {
      import: (request = {}, caller: Caller = { isOperator: true }) =>
        importToken(world.platform, caller, { ...key, ...request }),
      describe: () => describeToken(world.platform, key),
      async holders() {
        const { items, holdersStatus } = await listHolders(world.platform, { ...key, page: 1, pageSize: 25 });
        return { status: holdersStatus, balances: items.map(({ balance }) => balance) };
      },
    };
  }

  /** Deploys a token that has no owner, and mints 7 to one holder. */
  async function foreignToken() {
    const contract = await deployFixture(owner, "TestERC20", ["OLD", 0]);
    const deployedIn = await head();
    const mint = (amount: bigint) => write(owner, contract, "mint", randomAddress(), amount);
    await mint(7n);
    return { ...contract, ...followed(contract.address), deployedIn, mint };
  }

  return Object.assign(world, { head, forgetState, followed, foreignToken });
}

export type LongChain = Awaited<ReturnType<typeof startLongChain>>;
