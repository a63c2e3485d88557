import { bytesToHex, keccak256, stringToBytes } from "viem";

// A signed authorization becomes public when it is settled, but the challenge that a client echoes with it never
// does. The challenge therefore tells the payer apart from someone who only read the chain. It must be unguessable,
// but the server need not have issued it.

const tagOf = (scope: string): string => keccak256(stringToBytes(scope)).slice(2, 18);

/** `scope` names what is being sold. */
export function newChallenge(scope: string): string {
  return tagOf(scope) + bytesToHex(crypto.getRandomValues(new Uint8Array(16))).slice(2);
}

export const isChallengeFor = (scope: string, challenge: string): boolean =>
  challenge.startsWith(tagOf(scope));
