import { randomBytes } from "node:crypto";
import {
  type Address,
  bytesToHex,
  concat,
  encodeErrorResult,
  getAbiItem,
  type Hex,
  pad,
  toFunctionSelector,
} from "viem";
import type { BatchCall, CallOutcome } from "../../protocol/chain/batcher.ts";
import { CREATE2_DEPLOYER } from "../../protocol/chain/create2.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { parseOneTimeId } from "../../protocol/relays/one-time-ids.ts";

// Paxos's tokens do not revert on a spent nonce. They return at once, without checking the signature or moving anything.
// So a simulation also asks the token about each nonce, in the same request and just before the call that spends it.

/** A call, and the one-time id that it should spend. */
export type SimulatedCall = BatchCall & { oneTimeId?: string };

type Nonce = { holder: Address; nonce: Hex };

const AUTHORIZATION_STATE = toFunctionSelector(getAbiItem({ abi: tokenAbi, name: "authorizationState" }));

function nonceOf({ oneTimeId = "" }: SimulatedCall): Nonce | undefined {
  const id = parseOneTimeId(oneTimeId);
  return id?.type === "nonce" ? id : undefined;
}

/**
 * A call that succeeds only if the token says that the nonce is spent. The batcher tells only whether a call succeeded,
 * so creation code asks the question. It reverts for an unspent nonce, which leaves the next call's gas unchanged.
 */
function probe(token: Address, { holder, nonce }: Nonce, gas: number): BatchCall {
  const code = concat([
    // CODECOPY the 68 bytes of the question, which start at byte 49, to memory.
    "0x604460315f39",
    // STATICCALL the token with them, and put the first word of its answer in their place.
    concat(["0x60205f60445f73", token, "0x5afa"]),
    // STOP if it succeeded and that word is 1, and otherwise REVERT.
    "0x5f5160011416602f575f5ffd5b00",
    concat([AUTHORIZATION_STATE, pad(holder), nonce]),
  ]);
  return { to: CREATE2_DEPLOYER, data: concat([bytesToHex(randomBytes(32)), code]), gas };
}

/** Runs the calls. One whose nonce is spent fails as it would on our own tokens, even if its token lets it pass. */
export async function failSpentNonces(
  calls: SimulatedCall[],
  probeGas: number,
  run: (calls: BatchCall[]) => Promise<CallOutcome[]>,
): Promise<CallOutcome[]> {
  const nonces = calls.map(nonceOf);
  const outcomes = await run(
    calls.flatMap((call, index) => (nonces[index] ? [probe(call.to, nonces[index], probeGas), call] : call)),
  );
  return nonces.map((id) => {
    const isSpent = id && outcomes.shift()?.ok;
    const outcome = outcomes.shift() as CallOutcome;
    if (!isSpent || !outcome.ok) return outcome;
    const args = [id.holder, id.nonce] as const;
    const revertData = encodeErrorResult({ abi: tokenAbi, errorName: "AuthorizationSpent", args });
    return { ...outcome, ok: false, revertData };
  });
}
