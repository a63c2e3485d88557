/** The chain's short name that Safe puts first (`eth:`), or a CAIP-10 or payment-link prefix. */
const CHAIN_PREFIX = /^[a-z][a-z0-9-]{0,19}:(?:\d{1,12}:)?(?=0x)/i;
const NAME_ENDING = "\\.(?:eth|box|id|xyz|art|app|com|org|net|io)";
const NAME = new RegExp(`^[^\\s@/:,;=|"]{1,255}${NAME_ENDING}$`, "i");

/** Finds an address, or the end of a name, within a line. */
export const ADDRESS_IN_TEXT = new RegExp(`0x[0-9a-z]{20,80}|${NAME_ENDING}\\b(?!\\.)`, "i");

export function withoutChainPrefix(text: string): string {
  return text.replace(CHAIN_PREFIX, "");
}

/** True also of a mistyped address, which must be reported and not passed over. Not of a transaction's hash. */
export function looksLikeHex(text: string): boolean {
  return /^(?:0x[0-9a-z.…]{3,50}|[0-9a-f]{40})$/i.test(withoutChainPrefix(text));
}

export function looksLikeName(text: string): boolean {
  return NAME.test(text);
}

export function looksLikeRecipient(text: string): boolean {
  return looksLikeHex(text) || looksLikeName(text);
}

export function mentionsAddress(text: string): boolean {
  return /0x[0-9a-f]{20}|\.eth\b/i.test(text);
}

/** Takes `# a remark` off the end of an address or an amount. */
export function withoutRemark(text: string): string {
  const start = text.search(/ (?:#|\/\/)/);
  return start < 0 || mentionsAddress(text.slice(start)) ? text : text.slice(0, start).trimEnd();
}
