import { z } from "zod";
import * as field from "../../api/core/fields.ts";
import { windowOf } from "../../signatures/authorizations.ts";
import { encodeAuthorization } from "../../signatures/encode-authorization.ts";
import { transferEffect } from "../effects.ts";
import { holderSpend, spendFields, uint256 } from "../holder-spend.ts";
import { nonceId } from "../one-time-ids.ts";
import { defineRelayKind } from "../relay-kind.ts";

/** A transfer that the holder has signed, in the form that Countersign's own tokens take. */
export const transferWithAuthorize = defineRelayKind(
  "transferWithAuthorize",
  z.object({ ...spendFields, to: field.address, createTime: uint256, expireTime: uint256 }),
  {
    toCall: (message, signature) => ({
      ...holderSpend(message),
      effect: transferEffect(message.to, message.value),
      data: encodeAuthorization({ kind: "transferWithAuthorize", message, signature }),
    }),
    validUntil: (message) => windowOf(message).end,
    budget: "open",
    events: {
      TransferWithAuthorize: ({ args }) => ({
        id: nonceId(args.from, args.nonce),
        effect: transferEffect(args.to, args.value),
      }),
    },
  },
);
