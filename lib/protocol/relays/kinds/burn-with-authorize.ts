import { z } from "zod";

import { windowOf } from "../../signatures/authorizations.ts";
import { encodeAuthorization } from "../../signatures/encode-authorization.ts";
import { burnEffect } from "../effects.ts";
import { holderSpend, spendFields, uint256 } from "../holder-spend.ts";
import { nonceId } from "../one-time-ids.ts";
import { defineRelayKind } from "../relay-kind.ts";

/** A burn that the holder has signed. */
export const burnWithAuthorize = defineRelayKind(
  "burnWithAuthorize",
  z.object({ ...spendFields, createTime: uint256, expireTime: uint256 }),
  {
    toCall: (message, signature) => ({
      ...holderSpend(message),
      effect: burnEffect(message.value),
      data: encodeAuthorization({ kind: "burnWithAuthorize", message, signature }),
    }),
    validUntil: (message) => windowOf(message).end,
    budget: "open",
    events: {
      BurnWithAuthorize: ({ args }) => ({
        id: nonceId(args.from, args.nonce),
        effect: burnEffect(args.value),
      }),
    },
  },
);
