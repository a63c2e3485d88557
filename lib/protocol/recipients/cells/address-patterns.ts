/** Matches Safe's `eth:` in `eth:0x12…`, CAIP-10's `eip155:1:` in `eip155:1:0x12…`, or a payment link's prefix. */
const CHAIN_PREFIX = /^[a-z][a-z0-9-]{0,19}:(?:\d{1,12}:)?(?=0x)/i;
/** Matches the ending of a name that ENS can resolve, such as `.eth` or `.xyz`. */
const NAME_ENDING = "\\.(?:eth|box|id|xyz|art|app|com|org|net|io)";
/** Matches `alice.eth` and `pay.example.com`, but not `alice@example.com`. */
const NAME = new RegExp(`^[^\\s@/:,;=|"]{1,255}${NAME_ENDING}$`, "i");

/** Finds an address within a line, or the end of a name, as in `1. alice.eth, 5`. */
export const ADDRESS_IN_TEXT = new RegExp(`0x[0-9a-z]{20,80}|${NAME_ENDING}\\b(?!\\.)`, "i");

export function withoutChainPrefix(text: string): string {
  return text.replace(CHAIN_PREFIX, "");
}

/** True of a mistyped address too, since that must be reported and not skipped. False of a transaction hash. */
export function looksLikeHex(text: string): boolean {
  // Matches `0x12ab`, a shortened `0x12ab…cd34`, or 40 hexadecimal digits with no prefix.
  return /^(?:0x[0-9a-z.…]{3,50}|[0-9a-f]{40})$/i.test(withoutChainPrefix(text));
}

export function looksLikeName(text: string): boolean {
  return NAME.test(text);
}

export function looksLikeRecipient(text: string): boolean {
  return looksLikeHex(text) || looksLikeName(text);
}

export function mentionsAddress(text: string): boolean {
  // Matches `sent to 0x0123456789abcdef0123` and `ask alice.eth`.
  return /0x[0-9a-f]{20}|\.eth\b/i.test(text);
}

/** Takes `# a remark` off the end of an address or an amount. */
export function withoutRemark(text: string): string {
  // Finds the remark in `5 # bonus` or `5 // bonus`.
  const start = text.search(/ (?:#|\/\/)/);
  return start < 0 || mentionsAddress(text.slice(start)) ? text : text.slice(0, start).trimEnd();
}
