import type { Upstream } from "./upstream.ts";

// biome-ignore lint/suspicious/noExplicitAny: JSON-RPC's parameters and results differ with each method.
export type Json = any;
export type Call = { method: string; params: Json[] };
export type Reply = {
  result?: Json;
  error?: { code: number; message: string; data?: unknown };
  /** The HTTP status, if not 200. */
  status?: number;
  headers?: Record<string, string>;
  /** Sent in place of JSON, as a gateway in front of the node does. */
  text?: string;
};
export type Next = (call: Call) => Promise<Reply>;

/** One way in which a real node differs from anvil. It answers a call itself, or passes it to `next`. */
export type Behaviour = {
  /** While false, every call passes through. */
  on: boolean;
  answer(call: Call, next: Next, node: Upstream): Reply | Promise<Reply>;
  /** Runs once, when the behaviour is added to a proxy. */
  setUp?(node: Upstream): unknown;
};

/** The behaviour is its own settings object, so a test can change any setting while it runs. */
export const behaviour = <Settings extends object>(
  settings: Settings,
  answer: Behaviour["answer"],
  setUp?: Behaviour["setUp"],
): Settings & Behaviour => Object.assign(settings, { on: true, answer, setUp });

export const errorReply = (message: string, code = -32000, data?: unknown): Reply => ({
  error: { code, message, data },
});

export const noSuchMethod = (method: string) =>
  errorReply(`the method ${method} does not exist/is not available`, -32601);

export const isSend = ({ method }: Call) => method.startsWith("eth_sendRawTransaction");

/** The first behaviour sees a call first, and its reply last. */
export function compose(behaviours: Behaviour[], node: Upstream): Next {
  return behaviours.reduceRight<Next>(
    (next, each) => async (call) => (each.on ? each.answer(call, next, node) : next(call)),
    node.send,
  );
}
