import type { Hex } from "viem";
import type { Reply, Sent } from "../protocol/api/index.ts";
import type { Relay, Ticket } from "../protocol/api/relays.ts";
import { AppError } from "../protocol/errors.ts";
import type { Requester } from "./requester.ts";
import { sleep } from "./sleep.ts";
import { rememberServerTransaction } from "./transactions/server-transactions.ts";

/** A signed authorization, or `{ kind: "mintWithSignature", contract, message: payload, signature }`. */
export type Relayable = Sent<"POST /api/v1/relays", "body">;

export type WaitOptions = { signal?: AbortSignal; onUpdate?(relay: Relay): void };

export type Landed = Relay & { status: "confirmed"; transactionHash: Hex };

export type Relays = {
  /**
   * Queues an authorization. Submitting it again is safe, and gives the same id.
   * @example const { id } = await relays.submit(transfer);
   */
  submit(authorization: Relayable): Promise<Ticket>;
  /**
   * Queues up to 1,000 authorizations. Each is accepted or refused by itself.
   * @example const refused = (await relays.submitBatch(transfers)).filter((answer) => "error" in answer);
   */
  submitBatch(authorizations: Relayable[]): Promise<Reply<"POST /api/v1/relays/batch">["relays"]>;
  /**
   * Resolves once the relay is confirmed, and throws its reason if it fails. It keeps waiting while the server
   * restarts.
   * @example await relays.wait(id, { signal: AbortSignal.timeout(60_000) });
   */
  wait(id: string, options?: WaitOptions): Promise<Landed>;
  /**
   * `submit`, then `wait`.
   * @example const { transactionHash } = await relays.land(transfer);
   */
  land(authorization: Relayable, options?: WaitOptions): Promise<Landed>;
};

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 1_500;

export function relays(request: Requester): Relays {
  const submit: Relays["submit"] = (body) => request("POST /api/v1/relays", { body });

  const wait: Relays["wait"] = async (id, { signal, onUpdate } = {}) => {
    for (let ms = FIRST_PAUSE_MS; ; ms = Math.min(ms * 1.5, LONGEST_PAUSE_MS)) {
      const relay = await request("GET /api/v1/relays/:id", { params: { id }, signal }).catch(
        (error: unknown) => {
          if (!(error instanceof AppError) || error.status < 500) throw error;
        },
      );
      if (relay) onUpdate?.(relay);
      if (relay?.status === "confirmed") return relay as Landed;
      if (relay?.status === "failed")
        throw new AppError("transaction_failed", relay.reason ?? "It failed.", relay);
      await sleep(ms);
    }
  };

  return {
    submit,
    submitBatch: async (list) =>
      (await request("POST /api/v1/relays/batch", { body: { relays: list } })).relays,
    wait,
    async land(authorization, options) {
      const landed = await wait((await submit(authorization)).id, options);
      rememberServerTransaction(request, authorization.chainId, landed.transactionHash);
      return landed;
    },
  };
}
