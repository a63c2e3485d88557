import { invert, mod } from "@noble/curves/abstract/modular";
import { secp256k1 } from "@noble/curves/secp256k1";
import {
  type Address,
  bytesToBigInt,
  concat,
  getAddress,
  type Hex,
  keccak256,
  numberToHex,
  slice,
} from "viem";

// Chainlink's verifiable random function on secp256k1. contracts/random/VrfProof.sol checks the same steps.

type Pair = readonly [bigint, bigint];
type Point = InstanceType<typeof secp256k1.ProjectivePoint>;

export type VrfProof = {
  pk: Pair;
  gamma: Pair;
  c: bigint;
  s: bigint;
  seed: bigint;
  uWitness: Address;
  cGammaWitness: Pair;
  sHashWitness: Pair;
  zInv: bigint;
};

/** What a request fixes before anyone can know its answer. */
export type VrfInput = { preSeed: bigint; blockHash: Hex };

const { ProjectivePoint, CURVE } = secp256k1;
const [P, N, G] = [CURVE.Fp.ORDER, CURVE.n, ProjectivePoint.BASE];

const words = (...values: bigint[]): Hex => concat(values.map((value) => numberToHex(value, { size: 32 })));
const hash = (...values: bigint[]): bigint => BigInt(keccak256(words(...values)));
const pairOf = ({ x, y }: Point): Pair => [x, y];
const addressOf = (point: Point): Address => getAddress(slice(keccak256(words(...pairOf(point))), 12));

export const publicKeyOf = (secretKey: Hex): Pair => pairOf(G.multiply(BigInt(secretKey)));

export const keyHashOf = (publicKey: Pair): Hex => keccak256(words(...publicKey));

export const outputOf = ({ gamma }: VrfProof): bigint => hash(3n, ...gamma);

/** The random number that a consumer gets at `index`. */
export const wordAt = (output: bigint, index: number): bigint => hash(output, BigInt(index));

/** Rehashes until it finds an x of the curve, and takes the even y. */
function hashToCurve(publicKey: Pair, { preSeed, blockHash }: VrfInput): Point {
  for (let x = hash(1n, ...publicKey, hash(preSeed, BigInt(blockHash))); ; x = hash(x)) {
    try {
      return ProjectivePoint.fromHex(`02${words(x).slice(2)}`);
    } catch {
      // About half of all x are not on the curve.
    }
  }
}

function challengeOf(
  point: Point,
  { pk, gamma }: Pick<VrfProof, "pk" | "gamma">,
  u: Point,
  v: Point,
): bigint {
  return BigInt(
    keccak256(concat([words(2n, ...pairOf(point), ...pk, ...gamma, ...pairOf(v)), addressOf(u)])),
  );
}

/** Each call gives another proof, and all have the same output. */
export function prove(secretKey: Hex, input: VrfInput): VrfProof {
  const [secret, nonce] = [BigInt(secretKey), bytesToBigInt(secp256k1.utils.randomPrivateKey())];
  const pk = publicKeyOf(secretKey);
  const point = hashToCurve(pk, input);
  const [gamma, u] = [point.multiply(secret), G.multiply(nonce)];
  const c = challengeOf(point, { pk, gamma: pairOf(gamma) }, u, point.multiply(nonce));
  const s = mod(nonce - c * secret, N);
  const [cGamma, sHash] = [gamma.multiply(mod(c, N)), point.multiply(s)];
  return {
    pk,
    gamma: pairOf(gamma),
    c,
    s,
    seed: input.preSeed,
    uWitness: addressOf(u),
    cGammaWitness: pairOf(cGamma),
    sHashWitness: pairOf(sHash),
    zInv: invert(mod((sHash.x - cGamma.x) ** 5n, P), P),
  };
}

/** Verifies a proof. It does the curve arithmetic in full, so it needs none of the witnesses. */
export function isValidProof(proof: VrfProof, input: VrfInput): boolean {
  try {
    const [pk, gamma] = [proof.pk, proof.gamma].map(([x, y]) =>
      ProjectivePoint.fromHex(`04${words(x, y).slice(2)}`),
    ) as [Point, Point];
    const [point, c] = [hashToCurve(proof.pk, input), mod(proof.c, N)];
    const u = pk.multiply(c).add(G.multiply(proof.s));
    return challengeOf(point, proof, u, gamma.multiply(c).add(point.multiply(proof.s))) === proof.c;
  } catch {
    return false;
  }
}
