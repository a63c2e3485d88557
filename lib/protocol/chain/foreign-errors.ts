import { type Hex, toFunctionSelector } from "viem";

/** `means` is the error with which our own tokens refuse the same thing. */
type ForeignError = { sentence: string; means?: string };

/** The errors of Paxos's tokens, which carry no arguments. */
const bySignature: Record<string, ForeignError> = {
  "InvalidSignature()": {
    sentence: "The signature is not from the holder, or what it signed was changed.",
    means: "AuthorizationSignatureInvalid",
  },
  "AuthorizationInvalid()": {
    sentence: "This authorization is not valid yet.",
    means: "AuthorizationNotYetValid",
  },
  "AuthorizationExpired()": { sentence: "This authorization has expired.", means: "AuthorizationExpired" },
  "InsufficientFunds()": { sentence: "The holder's balance is too low.", means: "ERC20InsufficientBalance" },
  "AddressFrozen()": { sentence: "The token's issuer has frozen the sender or the recipient." },
  "ContractPaused()": { sentence: "The token's issuer has paused it." },
};

const bySelector = new Map(
  Object.entries(bySignature).map(([signature, error]) => [toFunctionSelector(signature), error]),
);

/** USDC and its forks revert with a sentence, such as "FiatTokenV2: authorization is expired". */
const byText: [RegExp, string][] = [
  [/signature|ECRecover/i, "AuthorizationSignatureInvalid"],
  [/not.yet.valid/i, "AuthorizationNotYetValid"],
  [/expired/i, "AuthorizationExpired"],
  [/used or cancel/i, "AuthorizationSpent"],
  [/balance/i, "ERC20InsufficientBalance"],
];

export const findForeignError = (revertData: Hex): ForeignError | undefined => bySelector.get(revertData);

/** The error of ours that means the same as another token's sentence. */
export const meaningOfText = (text: string): string | undefined =>
  byText.find(([pattern]) => pattern.test(text))?.[1];
