import { causesOf } from "../../protocol/causes.ts";
import { nodeErrorOf } from "../../protocol/chain/node-error.ts";
import { plainText } from "../../protocol/text.ts";

// Nodes agree on few error codes, so most kinds of failure are recognized by their message.

/** Such as "over rate limit" (Base), "exceeded its compute units per second capacity" (Alchemy). */
const RATE_LIMITED =
  /rate.?limit|too many requests|request (limit|rate|count)|compute units|capacity limit|credits? limit/i;
/** Such as "header not found" (geth), "block range extends beyond current head block" (reth). */
const BEHIND =
  /(header|block)( for hash)? not found|unknown block|beyond (the )?(current |latest )?(head|block)|invalid block range params|BlockOutOfRange|invalid block tag|after last accepted|unfinalized data/i;
/** Such as "missing trie node" and "pruned history unavailable" (geth), "state at block #1 is pruned" (reth). */
const PRUNED = /missing trie node|pruned|historical state|state.{0,80}(not available|unavailable)|archive/i;
const HISTORY_PRUNED_CODE = 4444;
const INVALID_PARAMS_CODE = -32602;
/** geth says "exceed max addresses or topics per search position". */
const TOO_MANY_ADDRESSES = /(many|max\w*|exceed\w*) addresses/i;
/** anvil gives this message both for a block that it has yet to mine, and for a block whose state it has pruned. */
const OUT_OF_RANGE = /block height is (\d+) but requested was (\d+)/;

function nodeMessageMatches(error: unknown, words: RegExp): boolean {
  return words.test(String(nodeErrorOf(error)?.details ?? ""));
}

function isBelowRange(error: unknown): boolean {
  const [, height, requested] = OUT_OF_RANGE.exec(String(nodeErrorOf(error)?.details)) ?? [];
  return Number(requested) < Number(height);
}

/** True if the node failed to answer, as opposed to answering that the contract refused. */
export function isNodeFailure(error: unknown): boolean {
  return nodeErrorOf(error) !== undefined;
}

export function isRateLimit(error: unknown): boolean {
  const { status, code } = nodeErrorOf(error) ?? {};
  // An "invalid params" error can quote the parameter, so anyone could fake a rate limit by sending one through the
  // server.
  return (
    status === 429 ||
    code === 429 ||
    (code !== INVALID_PARAMS_CODE && nodeMessageMatches(error, RATE_LIMITED))
  );
}

/** True if the node does not have a block yet. Another node behind the same URL may have it. */
export function isBehind(error: unknown): boolean {
  return (
    nodeErrorOf(error)?.code === "chain_unavailable" ||
    (nodeMessageMatches(error, BEHIND) && !isBelowRange(error))
  );
}

/** True if the node no longer has an old block, its logs or its state. */
export function isPruned(error: unknown): boolean {
  return (
    nodeErrorOf(error)?.code === HISTORY_PRUNED_CODE ||
    nodeMessageMatches(error, PRUNED) ||
    isBelowRange(error)
  );
}

/** True if the connection failed or a gateway answered in the node's place. */
export function isUnreachable(error: unknown): boolean {
  const { name, status = 500 } = nodeErrorOf(error) ?? {};
  return name === "HttpRequestError"
    ? Number(status) >= 500
    : name === "RpcRequestError" && Number(status) > 501;
}

export function hasTooManyAddresses(error: unknown): boolean {
  return nodeMessageMatches(error, TOO_MANY_ADDRESSES);
}

export function isTimeout(error: unknown): boolean {
  return nodeErrorOf(error)?.name === "TimeoutError";
}

/** How long a `Retry-After` header, which holds seconds or a date, asks us to wait. */
export function retryAfterMs(error: unknown): number | undefined {
  const text = (nodeErrorOf(error)?.headers as Headers | undefined)?.get("retry-after");
  const ms = text ? Number(text) * 1000 || Date.parse(text) - Date.now() : 0;
  return ms > 0 ? ms : undefined;
}

/**
 * Describes an error in one line, with the node's own message if there is one. `hide` removes any key that it quotes.
 */
export function nodeErrorMessage(error: unknown, hide: (text: string) => string = (text) => text): string {
  const source = nodeErrorOf(error) ?? causesOf(error).at(-1) ?? { message: error };
  const words = hide(String(source.details || source.shortMessage || source.message)).split("\n")[0];
  return plainText(
    source.status && source.name !== "AppError" ? `${words} (HTTP ${source.status})` : `${words}`,
    400,
  );
}

/** Returns undefined if the contract lacks the function. A node's failure is still thrown, since it proves nothing. */
export async function ifSupported<Value>(read: Promise<Value>): Promise<Value | undefined> {
  try {
    return await read;
  } catch (error) {
    if (isNodeFailure(error)) throw error;
    return undefined;
  }
}
