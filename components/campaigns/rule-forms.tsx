import type { ReactNode } from "react";
import { z } from "zod";
import { Notice } from "@/components/ui/notice.tsx";
import { digits } from "@/lib/protocol/api/core/fields.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { holdersRequest, type RuleKind, type RuleRequest } from "@/lib/protocol/campaigns/rules.ts";
import type { Recipient } from "@/lib/protocol/recipients/types.ts";
import { HoldersFields } from "./holders-fields.tsx";

/** A rule's part of the form that creates a campaign. */
type RuleForm<Kind extends RuleKind> = {
  /** The title and the description label the rule's choice under "Who can claim". */
  title: string;
  description: string;
  /** If true, the form asks for a list of recipients, and the quota and the budget may be left out. */
  takesList: boolean;
  /** The schemas of the rule's own fields, by their names in the form. */
  schemas: z.ZodRawShape;
  /** The rule's own fields and notices, shown while it is chosen. */
  Fields(props: { token: Token }): ReactNode;
  /** Builds the API's rule from the form's checked values and the list's rows. */
  toRule(values: unknown, rows: Recipient[]): RuleRequest<Kind>;
};

export const ruleForms: { [Kind in RuleKind]: RuleForm<Kind> } = {
  list: {
    title: "A list",
    description: "Wallets that you name, each with its amount.",
    takesList: true,
    schemas: {},
    Fields: () => null,
    toRule: (_values, rows) => ({
      kind: "list",
      recipients: rows.map(({ address, amount }) => ({ address, amount })),
    }),
  },
  holders: {
    title: "Holders",
    description: "Wallets that hold a token or an NFT.",
    takesList: false,
    schemas: { ...holdersRequest.shape, fromBlock: digits.optional() },
    Fields: ({ token }) => <HoldersFields forDrop={token.standard !== "erc20"} />,
    toRule: (values) => z.object(holdersRequest.shape).parse(values),
  },
  anyone: {
    title: "Anyone",
    description: "Every wallet that signs in.",
    takesList: false,
    schemas: {},
    Fields: () => (
      <Notice tone="warn">
        Wallets cost nothing to make, so one person can claim many times. Only the budget and a price limit
        that.
      </Notice>
    ),
    toRule: () => ({ kind: "anyone" }),
  },
};
