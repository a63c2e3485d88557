import { z } from "zod";
import * as field from "../../api/core/fields.ts";
import { encodeAuthorization } from "../../signatures/encode-authorization.ts";
import { CANCELLED } from "../effects.ts";
import { nonceId } from "../one-time-ids.ts";
import { defineRelayKind } from "../relay-kind.ts";

/** Spends a holder's nonce, so that what they signed with it can no longer land. */
export const cancelAuthorization = defineRelayKind(
  "cancelAuthorization",
  z.object({ authorizer: field.address, nonce: field.bytes32 }),
  {
    toCall: (message, signature) => ({
      id: nonceId(message.authorizer, message.nonce),
      effect: CANCELLED,
      data: encodeAuthorization({ kind: "cancelAuthorization", message, signature }),
      wallet: message.authorizer,
      ordered: true,
      amount: 0n,
    }),
    validUntil: () => null,
    budget: "open",
    events: {
      AuthorizationCanceled: ({ args }) => ({ id: nonceId(args.authorizer, args.nonce), effect: CANCELLED }),
    },
  },
);
