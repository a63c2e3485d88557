import { once } from "node:events";
import { Agent, request } from "node:http";
import { json } from "node:stream/consumers";
import type { Call, Json, Reply } from "./behaviour.ts";

/** The real node behind a proxy, as behaviours use it. Their own calls are not counted. */
export function connectUpstream(rpc: string) {
  // Idle connections are dropped before the node drops them.
  const agent = new Agent({ keepAlive: true, timeout: 2_000 });

  // `fetch` takes several times the processor time of `request`, and one process may proxy many chains.
  async function send(call: Call): Promise<Reply> {
    const asking = request(rpc, { method: "POST", headers: { "content-type": "application/json" }, agent });
    const [response] = await once(asking.end(JSON.stringify({ jsonrpc: "2.0", id: 1, ...call })), "response");
    const { result, error } = (await json(response)) as Reply;
    return error ? { error } : { result };
  }

  async function ask(method: string, ...params: unknown[]): Promise<Json> {
    const { result, error } = await send({ method, params });
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** When each head was first seen, oldest first. */
  const sightings: { time: number; head: number }[] = [];
  let watcher: NodeJS.Timeout | undefined;

  async function head() {
    const head = Number(await ask("eth_blockNumber"));
    if (sightings.at(-1)?.head !== head) sightings.push({ time: Date.now(), head });
    return head;
  }

  return {
    send,
    ask,
    head,
    /** Starts to record when each block arrives. Block timestamps are no use: they are whole seconds, and tests move them. */
    async watch() {
      if (!watcher) sightings.length = 0;
      watcher ??= setInterval(() => head().catch(() => {}), 200).unref();
      await head();
    },
    /** The head of so many seconds ago, or the first that `watch` saw. */
    async headBefore(seconds: number) {
      const now = await head();
      const then = Date.now() - seconds * 1000;
      return Math.min(now, (sightings.findLast(({ time }) => time <= then) ?? sightings[0])?.head ?? now);
    },
    close: () => clearInterval(watcher),
  };
}

export type Upstream = ReturnType<typeof connectUpstream>;
