import type { Address, ExtractAbiItem, Hex, ParseEventLogsReturnType } from "viem";
import { z } from "zod";
import * as field from "../api/core/fields.ts";
import type { dropAbi } from "../generated/drop.abi.ts";
import type { editionAbi } from "../generated/edition.abi.ts";
import type { tokenAbi } from "../generated/token.abi.ts";
import { limits } from "../limits.ts";
import type { OneTimeId } from "./one-time-ids.ts";

type MintEvent = ExtractAbiItem<typeof dropAbi | typeof editionAbi, "TokensMintedWithSignature">;

/** A decoded log of a token or a drop. */
export type TokenEvent = ParseEventLogsReturnType<
  readonly ((typeof tokenAbi)[number] | MintEvent)[],
  undefined,
  true
>[number];

/** A one-time id, and what it is spent on. */
export type Use = { id: OneTimeId; effect: string };

export type RelayCall = Use & {
  data: Hex;
  /** The wallet whose daily limit the relay counts against. */
  wallet: Address;
  /** True if the call must land after the wallet's earlier ordered calls, as those that spend its balance must. */
  ordered: boolean;
  /** For the pages, in base units. */
  amount: bigint;
};

/** By an event's name, how to read the use that it records. `next` is the contract's next log in the transaction. */
export type EventReaders = {
  [Name in TokenEvent["eventName"]]?: (
    event: Extract<TokenEvent, { eventName: Name }>,
    next?: TokenEvent,
  ) => Use;
};

/** Rules out an empty object, since a kind that no event confirms would land and be reported as failed. */
type AtLeastOne<Readers> = Readers &
  { [Name in keyof Readers]-?: Required<Pick<Readers, Name>> }[keyof Readers];

/** All that the server needs to know about one kind of signed request. */
export type RelayKind<Message> = {
  /** Builds the call, since the relayer never takes calldata from a request. Throws if it would not pay for it. */
  toCall(message: Message, signature: Hex): RelayCall;
  /** The last second in which the contract takes it, or null if it never expires. */
  validUntil(message: Message): bigint | null;
  /** "claims" if one of the token's signers has allowed the call, and "open" if any holder can make it. */
  budget: "claims" | "open";
  /** The events that spend its id. One of them must give the same id and effect as `toCall`. */
  events: AtLeastOne<EventReaders>;
};

const signature = field.bytes.refine(
  (hex) => hex.length <= 2 + 2 * limits.signatureBytes,
  `Is over ${limits.signatureBytes} bytes.`,
);

/** Joins a kind's behaviour to the schema of its request. */
export function defineRelayKind<const Name extends string, Schema extends z.ZodType>(
  name: Name,
  message: Schema,
  kind: RelayKind<z.output<Schema>>,
) {
  const request = z.object({
    kind: z.literal(name),
    chainId: field.chainId.optional(),
    contract: field.address,
    message,
    signature,
  });
  return { ...kind, name, request };
}
