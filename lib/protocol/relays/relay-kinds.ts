import { z } from "zod";
import { burnWithAuthorize } from "./kinds/burn-with-authorize.ts";
import { cancelAuthorization } from "./kinds/cancel-authorization.ts";
import { mintWithSignature } from "./kinds/mint-with-signature.ts";
import { transferWithAuthorization } from "./kinds/transfer-with-authorization.ts";
import { transferWithAuthorize } from "./kinds/transfer-with-authorize.ts";
import type { RelayKind, TokenEvent, Use } from "./relay-kind.ts";

/** The requests that the relayer takes. The API's schema, the calls and the reading of logs all come from here. */
export const relayKinds = [
  mintWithSignature,
  transferWithAuthorize,
  burnWithAuthorize,
  transferWithAuthorization,
  cancelAuthorization,
] as const;

type RequestSchema = (typeof relayKinds)[number]["request"];

export const relayRequest = z.discriminatedUnion(
  "kind",
  relayKinds.map(({ request }) => request) as [RequestSchema, ...RequestSchema[]],
  { error: `Give a relay whose kind is one of: ${relayKinds.map(({ name }) => name).join(", ")}.` },
);

export type RelayRequest = z.output<typeof relayRequest>;

export function kindOf({ kind }: RelayRequest): RelayKind<RelayRequest["message"]> {
  return relayKinds.find(({ name }) => name === kind) as RelayKind<RelayRequest["message"]>;
}

type EventReader = (event: TokenEvent, next?: TokenEvent) => Use;

/** Every kind's readers, by the event's name. */
export const eventReaders = new Map(
  relayKinds.flatMap(({ events }) => Object.entries(events) as [string, EventReader][]),
);
