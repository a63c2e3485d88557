import { type Address, keccak256, stringToBytes } from "viem";
import { quote } from "./errors.ts";

/** Stands for the chain's own coin wherever a currency is named. */
export const NATIVE_CURRENCY: Address = "0xEeeeeEeeeEeEeeEeEeEeeEEEeeeeEeeeeeeeEEeE";

type AddressReading = { address: Address; problem?: never } | { address?: never; problem: string };

/** Gives the checksummed address. A single letter case carries no checksum; mixed case must carry the right one. */
export function readAddress(text: string): AddressReading {
  if (!/^0x[0-9a-f]*$/i.test(text)) {
    return { problem: `${quote(text)} is not an address. An address is 0x and 40 hexadecimal digits.` };
  }
  const digits = text.slice(2);
  if (digits.length !== 40) {
    return { problem: `${quote(text)} has ${digits.length} digits after 0x, but an address has 40.` };
  }
  const lower = digits.toLowerCase();
  const address = withChecksum(lower);
  if (digits !== lower && digits !== digits.toUpperCase() && digits !== address.slice(2)) {
    return { problem: `${text} fails its checksum, so it may hold a typo. Copy it again from its source.` };
  }
  return { address };
}

/** Applies the EIP-55 checksum. viem's function goes through a cache, which a long list would only churn. */
function withChecksum(lowerDigits: string): Address {
  const hash = keccak256(stringToBytes(lowerDigits), "bytes");
  const upperDigits = lowerDigits.toUpperCase();
  const cased = Array.from(lowerDigits, (digit, index) =>
    (hash[index >> 1] ?? 0) & (index % 2 === 0 ? 0x80 : 0x08) ? upperDigits[index] : digit,
  );
  return `0x${cased.join("")}`;
}

export function shortAddress(address: string): string {
  return `${address.slice(0, 6)}…${address.slice(-4)}`;
}
