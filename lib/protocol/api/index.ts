import type { z } from "zod";
import { airdropEndpoints } from "./airdrops.ts";
import { bridgeEndpoints } from "./bridge.ts";
import { campaignEndpoints } from "./campaigns.ts";
import { contractEndpoints } from "./contracts.ts";
import { dropEndpoints } from "./drops.ts";
import { fileEndpoints } from "./files.ts";
import { keyEndpoints } from "./keys.ts";
import { paymentEndpoints } from "./payments.ts";
import { randomnessEndpoints } from "./randomness.ts";
import { recipientEndpoints } from "./recipients.ts";
import { relayEndpoints } from "./relays.ts";
import { serverEndpoints } from "./server.ts";
import { tokenEndpoints } from "./tokens.ts";
import { totemEndpoints } from "./totems.ts";
import { voucherEndpoints } from "./vouchers.ts";
import { walletEndpoints } from "./wallets.ts";
import { webhookEndpoints } from "./webhooks.ts";

export type Api = typeof serverEndpoints &
  typeof tokenEndpoints &
  typeof voucherEndpoints &
  typeof recipientEndpoints &
  typeof campaignEndpoints &
  typeof relayEndpoints &
  typeof airdropEndpoints &
  typeof webhookEndpoints &
  typeof totemEndpoints &
  typeof fileEndpoints &
  typeof dropEndpoints &
  typeof randomnessEndpoints &
  typeof paymentEndpoints &
  typeof keyEndpoints &
  typeof walletEndpoints &
  typeof contractEndpoints &
  typeof bridgeEndpoints;

/** The whole HTTP API. Routes, the SDK's types and the OpenAPI document all come from this table. */
export const api: Api = {
  ...serverEndpoints,
  ...tokenEndpoints,
  ...voucherEndpoints,
  ...recipientEndpoints,
  ...campaignEndpoints,
  ...relayEndpoints,
  ...airdropEndpoints,
  ...webhookEndpoints,
  ...totemEndpoints,
  ...fileEndpoints,
  ...dropEndpoints,
  ...randomnessEndpoints,
  ...paymentEndpoints,
  ...keyEndpoints,
  ...walletEndpoints,
  ...contractEndpoints,
  ...bridgeEndpoints,
};

export type Route = keyof Api;

type Part = "params" | "query" | "body";

/** One part of a request as the caller writes it. */
export type Sent<R extends Route, P extends Part> =
  Api[R] extends Record<P, infer Schema>
    ? Schema extends string
      ? Blob | Uint8Array<ArrayBuffer> | string
      : z.input<Schema>
    : undefined;

/** The same once it has been checked. */
export type Received<R extends Route, P extends Part> =
  Api[R] extends Record<P, infer Schema>
    ? Schema extends "bytes"
      ? Uint8Array
      : Schema extends "stream"
        ? AsyncIterable<Uint8Array>
        : z.output<Schema>
    : undefined;

export type Reply<R extends Route> = Api[R]["reply"] extends string ? Response : z.output<Api[R]["reply"]>;
