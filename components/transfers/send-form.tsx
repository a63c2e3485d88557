"use client";

import { type ReactNode, useState } from "react";
import { z } from "zod";
import { useSettings } from "@/components/data/settings.ts";
import { tokenCall } from "@/components/tokens/token-call.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { AddressField, TimeField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { ShareLink } from "@/components/ui/share-link.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { MainAction } from "@/components/web3/main-action.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { shortAddress } from "@/lib/protocol/address.ts";
import { groupDigits, parseAmount } from "@/lib/protocol/amount.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { DAY, nowSeconds, toIso } from "@/lib/protocol/time.ts";
import { BalanceField } from "./balance-field.tsx";
import { signSpend } from "./sign-spend.ts";
import { type Transfer, toLink } from "./transfer-link.ts";
import { useGaslessSpend } from "./use-gasless.ts";

const schema = z.object({
  to: field.recipient,
  amount: field.positiveAmount,
  asLink: z.boolean(),
  validUntil: field.futureTime,
});

export function SendForm({ token, picker }: { token: Token; picker: ReactNode }): ReactNode {
  const { url } = useSettings();
  const form = useSchemaForm(schema, { asLink: false, validUntil: toIso(nowSeconds() + 7 * DAY) });
  const transaction = useTransaction();
  const support = useGaslessSpend(token);
  const [done, setDone] = useState<{ what: string; link?: string }>();
  const kind = support?.transferKind;
  const asLink = form.watch("asLink") && kind;

  function send({ to, amount, validUntil }: z.output<typeof schema>): void {
    const what = `${groupDigits(amount)} ${token.symbol} to ${shortAddress(to)}`;
    const value = (): bigint => parseAmount(amount, token);
    setDone(undefined);
    transaction.send({
      chainId: token.chainId,
      relay:
        !asLink &&
        kind != null &&
        support?.gasless &&
        (async (connect) => signSpend(await connect(), token, { kind, to, value: value() })),
      async calls({ wallet }) {
        if (!asLink) return [tokenCall(token, "transfer", [to, value()])];
        const transfer = await signSpend(wallet, token, { kind, to, value: value(), validUntil });
        setDone({ what, link: toLink(url, transfer as Transfer) });
        return [];
      },
      expectedLog: { token: token.address },
      onMined() {
        setDone({ what });
        form.reset();
      },
    });
  }

  if (done?.link) {
    return (
      <Card
        title="Your link is ready"
        description={`It sends ${done.what}, when anyone submits it. The tokens stay in your wallet until then.`}
      >
        <ShareLink url={done.link} label="Transfer link" />
        <Button variant="quiet" onClick={() => setDone(undefined)}>
          Done
        </Button>
      </Card>
    );
  }
  return (
    <Card>
      <Form form={form} onSubmit={send}>
        {done && <Notice tone="good">{`Sent ${done.what}.`}</Notice>}
        {picker}
        <AddressField name="to" label="To" />
        <BalanceField token={token} />
        {kind && <CheckboxField name="asLink" label="Make a link that anyone can submit later" />}
        {asLink && <TimeField name="validUntil" label="Link works until" />}
        <MainAction
          transaction={transaction}
          disabled={!support}
          note={describe(Boolean(asLink), Boolean(support?.gasless))}
        >
          {asLink ? "Sign and make link" : "Send"}
        </MainAction>
      </Form>
    </Card>
  );
}

function describe(asLink: boolean, gasless: boolean): string {
  if (asLink) return "Your signature allows this one transfer, until it expires or you cancel it.";
  return `${gasless ? "Your signature allows this one transfer, and you pay no gas." : "Your wallet pays the gas."} It cannot be undone.`;
}
