import { bytesToHex, keccak256, stringToBytes } from "viem";

// A signed authorization becomes public as it is settled. The challenge that a client echoes with it never does, so
// it tells the payer from someone who read the chain. It need not be authentic, only unguessable.

const tagOf = (scope: string): string => keccak256(stringToBytes(scope)).slice(2, 18);

/** `scope` names what is being sold. */
export function newChallenge(scope: string): string {
  return tagOf(scope) + bytesToHex(crypto.getRandomValues(new Uint8Array(16))).slice(2);
}

export const isChallengeFor = (scope: string, challenge: string): boolean =>
  challenge.startsWith(tagOf(scope));
