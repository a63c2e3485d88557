import { causesOf } from "../../protocol/causes.ts";
import { retryWhen } from "./retry-when.ts";

const NO_SUCH_BLOCK =
  /(header|block|resource|state)\b.*\b(not (be )?found|not available|out of range|not yet)|unknown block|BlockOutOfRange|missing trie node|beyond .*head|future block|invalid block (tag|number)/i;
const PAUSES_MS = [50, 250, 1_000];

export function lacksBlock(error: unknown): boolean {
  const said = causesOf(error).map(({ details, message }) => String(details ?? message));
  return said.some((words) => NO_SUCH_BLOCK.test(words)) && !said.some((words) => /revert/i.test(words));
}

/**
 * Repeats a request about the newest block if a node says that it lacks it. Some providers turn `latest` into a number
 * before they choose a node.
 */
export function retryMissingHead<Value>(ask: () => Promise<Value>): Promise<Value> {
  return retryWhen(lacksBlock, PAUSES_MS, ask);
}
