import { and, eq } from "drizzle-orm";
import { decodeAbiParameters, getAbiItem, type Hex, numberToHex } from "viem";
import type { Platform } from "../../platform/platform.ts";
import type { ShownProof } from "../../protocol/api/randomness.ts";
import { isValidProof, keyHashOf, outputOf, type VrfProof } from "../../protocol/chain/vrf.ts";
import { AppError } from "../../protocol/errors.ts";
import { vrfCoordinatorAbi as abi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { getCoordinator, isOf } from "./coordinator.ts";
import { vrfRequests } from "./schema.ts";

const { inputs } = getAbiItem({ abi, name: "fulfillRandomWords" });

/** In hexadecimal digits: the seed is the seventh of a proof's thirteen words. */
const [SEED_AT, PROOF_LENGTH] = [6 * 64, 13 * 64];

const word = (value: bigint): Hex => numberToHex(value, { size: 32 });

/** Finds the proof by its seed, so it makes no difference which batcher or coordinator the transaction went to. */
function proofIn(calldata: Hex, preSeed: bigint): VrfProof | undefined {
  const start = calldata.indexOf(word(preSeed).slice(2)) - SEED_AT;
  if (start < 2 || start + PROOF_LENGTH > calldata.length) return undefined;
  return decodeAbiParameters(inputs, `0x${calldata.slice(start, start + PROOF_LENGTH)}`)[0];
}

export async function showProof(
  platform: Platform,
  chainId: number | undefined,
  id: string,
): Promise<ShownProof> {
  const coordinator = await getCoordinator(platform, chainId);
  const [request] = await platform.db
    .select()
    .from(vrfRequests)
    .where(and(isOf(coordinator), eq(vrfRequests.id, BigInt(id))));
  if (!request?.answeredIn) throw new AppError("not_found", "No request with this id has been answered.");

  const { client } = platform.chains.get(coordinator.chainId);
  const proof = proofIn((await client.getTransaction({ hash: request.answeredIn })).input, request.preSeed);
  if (!proof)
    throw new AppError("not_found", `The proof cannot be read from transaction ${request.answeredIn}.`);
  return {
    publicKey: [word(proof.pk[0]), word(proof.pk[1])],
    preSeed: word(request.preSeed),
    blockHash: request.blockHash,
    gamma: [word(proof.gamma[0]), word(proof.gamma[1])],
    c: word(proof.c),
    s: word(proof.s),
    output: word(outputOf(proof)),
    verified:
      keyHashOf(proof.pk) === request.keyHash &&
      outputOf(proof) === request.output &&
      isValidProof(proof, request),
  };
}
