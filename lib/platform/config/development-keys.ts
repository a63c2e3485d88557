import { type Address, toHex } from "viem";
import { mnemonicToAccount, privateKeyToAddress } from "viem/accounts";

/** Anvil, Hardhat and Truffle print these, so anyone can sign for their accounts. */
const PHRASES = [
  { words: `${"test ".repeat(11)}junk`, accounts: 20 },
  { words: "candy maple cake sugar pudding cream honey rich smooth crumble sweet treat", accounts: 10 },
];

let known: Set<Address> | undefined;

export function isDevelopmentAddress(address: Address): boolean {
  known ??= new Set(
    PHRASES.flatMap(({ words, accounts }) => {
      const wallet = mnemonicToAccount(words, { path: "m/44'/60'/0'/0" }).getHdKey();
      return Array.from({ length: accounts }, (_, index) =>
        privateKeyToAddress(toHex(wallet.deriveChild(index).privateKey ?? "")),
      );
    }),
  );
  return known.has(address);
}

/** True for a well-known development mnemonic, or for one of its private keys. */
export function isDevelopmentSecret(text: string): boolean {
  if (PHRASES.some(({ words }) => words === text)) return true;
  try {
    return isDevelopmentAddress(privateKeyToAddress(`0x${text.replace(/^0x/, "")}`));
  } catch {
    return false;
  }
}
