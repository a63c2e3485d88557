"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { useApiWrite } from "@/components/data/api.ts";
import { Card } from "@/components/ui/card.tsx";
import { AddressField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { ChainField } from "@/components/web3/chain-field.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { groupDigits } from "@/lib/protocol/amount.ts";
import { faucetRequest } from "@/lib/protocol/api/server.ts";

export function FaucetForm(): ReactNode {
  const form = useSchemaForm(faucetRequest, { address: useUser()?.address });
  const fill = useApiWrite("POST /api/v1/faucet", ({ balance }) =>
    toast.success(`The wallet has ${groupDigits(balance)} ETH`),
  );
  return (
    <Card>
      <Form form={form} onSubmit={(body) => fill.mutate({ body })}>
        <ChainField />
        <AddressField name="address" label="Wallet" />
        <WriteFooter write={fill} note="Fills the wallet up to 100 ETH.">
          Get gas
        </WriteFooter>
      </Form>
    </Card>
  );
}
