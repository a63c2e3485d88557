import { anyOf } from "../../platform/db/bulk.ts";
import type { Platform } from "../../platform/platform.ts";
import { relayId } from "../../platform/relayer/queue/preflight.ts";
import { relays } from "../../platform/relayer/schema.ts";
import type { RelayRequest, Ticket } from "../../protocol/api/relays.ts";
import { AppError, catchAppError } from "../../protocol/errors.ts";
import { toCall } from "./draft-relay.ts";

/** The tickets of the requests that were accepted before. They keep their ids, even if they would be refused now. */
export async function findAccepted(
  { db, chains }: Platform,
  requests: RelayRequest[],
): Promise<Map<RelayRequest, Ticket>> {
  const calls = requests.flatMap((request) => {
    const call = catchAppError(() => toCall(request));
    if (call instanceof AppError) return [];
    const { chainId = chains.get().id, contract } = request;
    return { request, id: relayId({ ...call, chainId, contract }), data: call.data };
  });
  if (calls.length === 0) return new Map();

  const ids = calls.map(({ id }) => id);
  const rows = await db
    .select({ id: relays.id, status: relays.status, data: relays.data })
    .from(relays)
    .where(anyOf(relays.id, ids));
  const tickets = new Map(rows.map(({ data, ...ticket }) => [ticket.id + data, ticket]));
  return new Map(
    calls.flatMap(({ request, id, data }) => {
      const ticket = tickets.get(id + data);
      return ticket ? [[request, ticket]] : [];
    }),
  );
}
