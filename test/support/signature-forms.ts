import { type Hex, parseSignature, serializeCompactSignature, signatureToCompactSignature } from "viem";
import type { TestWallet } from "./chain.ts";

/** Each rewrites a key's usual signature as some wallets give it. */
export const unusualForms = {
  "a v of 0 or 1": (signature: Hex): Hex =>
    `0x${signature.slice(2, -2)}0${parseSignature(signature).yParity}`,
  "64 bytes": (signature: Hex) =>
    serializeCompactSignature(signatureToCompactSignature(parseSignature(signature))),
};

/** The same wallet, but its typed-data signatures come out in another form. */
export function signingAs(wallet: TestWallet, toForm: (signature: Hex) => Hex) {
  const signTypedData = async (data) => toForm(await wallet.account.signTypedData(data));
  return { ...wallet, account: { ...wallet.account, signTypedData } };
}
