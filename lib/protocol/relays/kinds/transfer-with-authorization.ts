import { z } from "zod";
import * as field from "../../api/core/fields.ts";
import { windowOf } from "../../signatures/authorizations.ts";
import { encodeAuthorization } from "../../signatures/encode-authorization.ts";
import { transferEffect } from "../effects.ts";
import { holderSpend, spendFields, uint256 } from "../holder-spend.ts";
import { nonceId } from "../one-time-ids.ts";
import { defineRelayKind } from "../relay-kind.ts";

/** An EIP-3009 transfer, as USDC takes it and as x402 payments use it. */
export const transferWithAuthorization = defineRelayKind(
  "transferWithAuthorization",
  z.object({ ...spendFields, to: field.address, validAfter: uint256, validBefore: uint256 }),
  {
    toCall: (message, signature) => ({
      ...holderSpend(message),
      effect: transferEffect(message.to, message.value),
      data: encodeAuthorization({ kind: "transferWithAuthorization", message, signature }),
    }),
    validUntil: (message) => windowOf(message).end,
    budget: "open",
    events: {
      // EIP-3009's event names only the nonce. The token's next log says what moved.
      AuthorizationUsed({ args }, next) {
        const isItsTransfer = next?.eventName === "Transfer" && next.args.from === args.authorizer;
        return {
          id: nonceId(args.authorizer, args.nonce),
          effect: isItsTransfer ? transferEffect(next.args.to, next.args.value) : "unknown",
        };
      },
    },
  },
);
