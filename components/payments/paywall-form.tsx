"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { z } from "zod";
import { request, useApi } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ChoiceField } from "@/components/ui/choices.tsx";
import { AddressField, AmountField, FileField, TextareaField, TextField } from "@/components/ui/fields.tsx";
import { FieldRow, Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/web3/chain-field.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { readAddress } from "@/lib/protocol/address.ts";
import { paidText, paywallFields } from "@/lib/protocol/api/payments.ts";
import { hashOf } from "@/lib/protocol/artwork/hash.ts";
import { limits } from "@/lib/protocol/limits.ts";
import { AssetFields } from "./asset-fields.tsx";

const terms = z.object(paywallFields);
const upload = z
  .custom<File>(Boolean, "Choose a file.")
  .refine(({ size }) => size <= limits.fileBytes, `Choose one under ${limits.fileBytes / 2 ** 20} MiB.`);

const schema = z.discriminatedUnion("kind", [
  terms.extend({ kind: z.literal("text"), text: paidText }),
  terms.extend({ kind: z.literal("file"), upload }),
]);

const kinds = [
  { value: "text", title: "A text", description: "Shown on the page, and sent as plain text." },
  { value: "file", title: "A file", description: `Of any kind, up to ${limits.fileBytes / 2 ** 20} MiB.` },
];

async function create(values: z.output<typeof schema>): Promise<unknown> {
  const body = terms.parse(values);
  if (values.kind === "text")
    return request("POST /api/v1/paywalls", { body: { ...body, text: values.text } });
  const hash = await hashOf(values.upload);
  await request("PUT /api/v1/files/:hash", { params: { hash }, body: values.upload });
  return request("POST /api/v1/paywalls", { body: { ...body, file: { hash, name: values.upload.name } } });
}

export function PaywallForm(): ReactNode {
  const router = useRouter();
  const form = useSchemaForm(schema, { kind: "text", chainId: useChain().id, payTo: useUser()?.address });
  const [kind, chainId, slug, asset] = form.watch(["kind", "chainId", "slug", "asset"]);
  const { address } = readAddress(asset?.trim() ?? "");
  const parts = { params: { address: address ?? "" }, query: { chainId } };
  const found = useApi("GET /api/v1/payments/assets/:address", parts, { enabled: Boolean(address) });
  const save = useMutation({
    mutationFn: create,
    onSuccess() {
      toast.success("The paywall is created");
      router.push("/paywalls");
    },
  });

  return (
    <Form form={form} onSubmit={save.mutate}>
      <Card title="What is for sale" description="The title and description are public.">
        <FieldRow>
          <TextField name="title" label="Title" placeholder="Harbour report" />
          <TextField
            name="slug"
            label="Name in the link"
            placeholder="harbour-report"
            hint={`/api/paid/${slug || "…"}`}
          />
        </FieldRow>
        <TextareaField name="description" label="Description" optional />
        <ChoiceField name="kind" label="Content" choices={kinds} />
        {kind === "text" ? (
          <TextareaField name="text" label="Text" rows={6} />
        ) : (
          <FileField name="upload" label="File" />
        )}
      </Card>
      <Card
        title="Price"
        description="Payers only sign. The relayer pays the gas, within the token's daily budget."
      >
        <ChainField />
        <AssetFields chainId={chainId} />
        <ErrorNotice error={found.error} />
        {found.data?.transferMethod === "permit2" && (
          <Notice>
            {`${found.data.symbol} cannot be sent by signature alone, so it is paid through Permit2. Each payer first approves Permit2, once, with their own gas.`}
          </Notice>
        )}
        <FieldRow>
          <AmountField name="price" label="Price" suffix={found.data?.symbol} />
          <AddressField name="payTo" label="Pay to" />
        </FieldRow>
      </Card>
      <ErrorNotice error={save.error} />
      <FormFooter note="You can pause a paywall, but not change its price or content.">
        <Button type="submit" variant="primary" busy={save.isPending || save.isSuccess}>
          Create paywall
        </Button>
      </FormFooter>
    </Form>
  );
}
