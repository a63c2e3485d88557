/** What a chain's nodes have shown about how much one `eth_getLogs` may ask for. */
export type LogLimits = {
  /** The most blocks to ask for now. It converges on the node's limit, and retries a refused size now and then. */
  blocks(): number;
  /** A size to fall back on after a request for `blocks` was refused. */
  smallerThan(blocks: number): number;
  /** Records that a request for `blocks` succeeded, perhaps after a request for `refused` blocks was too wide. */
  answered(blocks: number, refused?: number): void;
  /** The most addresses in one filter. */
  addresses: number;
};

const INITIAL_BLOCKS = 2_000;
/** geth's default. */
const INITIAL_ADDRESSES = 1_000;
const RETEST_MS = 120_000;

export function learnLogLimits(): LogLimits {
  let widestAnswered = 0;
  let narrowestRefused: { blocks: number; at: number } | undefined;

  return {
    blocks() {
      if (!narrowestRefused) return Math.max(INITIAL_BLOCKS, 2 * widestAnswered);
      if (Date.now() - narrowestRefused.at > RETEST_MS) return narrowestRefused.blocks;
      return Math.floor((widestAnswered + narrowestRefused.blocks) / 2);
    },
    smallerThan: (blocks) =>
      widestAnswered > 0 && widestAnswered < blocks ? widestAnswered : Math.ceil(blocks / 2),
    answered(blocks, refused) {
      if (refused) narrowestRefused = { blocks: refused, at: Date.now() };
      else if (narrowestRefused && blocks >= narrowestRefused.blocks) narrowestRefused = undefined;
      widestAnswered = refused && widestAnswered >= refused ? blocks : Math.max(widestAnswered, blocks);
    },
    addresses: INITIAL_ADDRESSES,
  };
}
