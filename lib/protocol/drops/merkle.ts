import { type Hex, keccak256 } from "viem";

/**
 * A tree as thirdweb's clients build it: the leaves and each pair are sorted, and an unpaired node moves up
 * unchanged.
 */
export class MerkleTree {
  readonly root: Hex;
  private readonly layers: Hex[][] = [];

  /** Takes at least one leaf, in lower case. */
  constructor(leaves: Hex[]) {
    let layer = leaves.toSorted();
    while (layer.length > 1) {
      const below = layer;
      this.layers.push(below);
      layer = Array.from({ length: Math.ceil(below.length / 2) }, (_, at) =>
        parentOf(below.slice(2 * at, 2 * at + 2)),
      );
    }
    this.root = layer[0] as Hex;
  }

  proofOf(leaf: Hex): Hex[] {
    const place = this.layers[0]?.indexOf(leaf) ?? 0;
    return this.layers.flatMap((layer, height) => layer[(place >> height) ^ 1] ?? []);
  }
}

export function parentOf(nodes: Hex[]): Hex {
  const [low, high] = nodes.toSorted() as [Hex, Hex?];
  return high ? keccak256(`${low}${high.slice(2)}`) : low;
}
