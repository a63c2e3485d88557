"use client";

import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useFieldArray } from "react-hook-form";
import { type AbiFunction, formatEther, zeroAddress } from "viem";
import { useConfig, useReadContract } from "wagmi";
import { ArtifactInput } from "@/components/contracts/artifact-input.tsx";
import { useChain } from "@/components/data/settings.ts";
import { Card } from "@/components/ui/card.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { AddressField, AmountField, TextareaField, TextField } from "@/components/ui/fields.tsx";
import { FieldRow, Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { useUser } from "@/components/web3/use-user.ts";
import { functionsOf, requireFunctions } from "@/lib/protocol/abi/read-abi.ts";
import { readAddress } from "@/lib/protocol/address.ts";
import { type Hub, hook, type Mod } from "@/lib/protocol/api/totems.ts";
import { marketAbi } from "@/lib/protocol/generated/market.abi.ts";
import { modPath } from "@/lib/protocol/paths.ts";
import { assertIsSeller, type Listing, listingCalls } from "@/lib/sdk/totems/listing-calls.ts";
import { ActionEditor } from "./action-editor.tsx";
import { AddAction } from "./add-action.tsx";
import { listingForm, toDraft } from "./listing-schema.ts";
import { hookNames } from "./mod-badges.tsx";

export function PublishForm({ hub, listed }: { hub: Hub; listed?: Mod }): ReactNode {
  const { chainId } = hub;
  const [router, config, wallet] = [useRouter(), useConfig(), useUser()?.address];
  const coin = useChain(chainId).nativeCurrency.symbol;
  const form = useSchemaForm(listingForm, toDraft(listed));
  const actions = useFieldArray({ control: form.control, name: "actions" });
  const [functions, setFunctions] = useState<AbiFunction[]>([]);
  const transaction = useTransaction();

  const { address } = readAddress(form.watch("address")?.trim() ?? "");
  const seller = useQuery({
    queryKey: ["seller", chainId, address, wallet],
    queryFn: () =>
      assertIsSeller(config.getClient({ chainId }), address ?? zeroAddress, wallet ?? zeroAddress),
    enabled: Boolean(address),
  });
  const fee = useReadContract({
    chainId,
    address: hub.addresses.market,
    abi: marketAbi,
    functionName: "getFee",
    args: [zeroAddress],
  }).data;

  function readHooks(found: AbiFunction[]): void {
    setFunctions(found);
    if (listed || found.length === 0) return;
    const has = (name: string): boolean => found.some((fn) => fn.name.toLowerCase() === name.toLowerCase());
    for (const name of hook.options) form.setValue(`hooks.${name}`, has(`on${name}`));
    form.setValue("isMinter", has("mint"));
  }

  function publish(listing: Listing): void {
    transaction.send({
      chainId,
      calls: ({ reader, account }) => listingCalls(reader, hub, account, { ...listing, abi: functions }),
      onMined: () => router.push(modPath({ chainId, address: listing.address })),
    });
  }

  return (
    <Form form={form} onSubmit={publish}>
      <Card title="Contract" description="Deploy it for this hub first, with your wallet as its seller.">
        {!listed && (
          <AddressField name="address" label="Mod address" hint={`The hub is ${hub.addresses.totems}.`} />
        )}
        {seller.data ? (
          <Notice tone="good">Your wallet is this mod's seller.</Notice>
        ) : (
          <ErrorNotice error={seller.error} />
        )}
        <ArtifactInput
          check={requireFunctions}
          onRead={(artifact) => readHooks(functionsOf(artifact?.abi ?? []))}
        />
      </Card>
      <Card title="Listing">
        <FieldRow>
          <TextField name="name" label="Name" />
          <AmountField
            name="price"
            label="Licence price"
            optional
            placeholder="Free"
            suffix={coin}
            hint="Paid to you, once for each totem."
          />
        </FieldRow>
        <TextField name="summary" label="Summary" />
        <TextareaField
          name="markdown"
          label="Description"
          optional
          hint="Markdown. HTML stays text, and images become links."
        />
        <FieldRow>
          <TextField name="website" label="Website" optional placeholder="https://" />
          <TextField
            name="image"
            label="Image"
            optional
            hint="A data: URL. Others are stored, but not shown here."
          />
        </FieldRow>
      </Card>
      <Card
        title="What it does"
        description={
          listed ? "Its hooks were fixed when it was published." : "Its hooks can never be changed."
        }
      >
        <fieldset disabled={Boolean(listed)} className="flex flex-wrap gap-x-6 gap-y-2">
          <legend className="mb-2 text-[13px] text-muted">It runs on</legend>
          {hook.options.map((name) => (
            <CheckboxField key={name} name={`hooks.${name}`} label={hookNames[name]} />
          ))}
        </fieldset>
        {form.formState.errors.hooks && <Notice tone="bad">Choose at least one hook.</Notice>}
        <CheckboxField name="isMinter" label="It is a minter" />
        {form.watch("isMinter") && (
          <CheckboxField name="needsUnlimited" label="A creator may let it mint without limit" />
        )}
      </Card>
      {actions.fields.map(({ id }, index) => (
        <ActionEditor
          key={id}
          name={`actions.${index}`}
          chainId={chainId}
          mod={address}
          onRemove={() => actions.remove(index)}
        />
      ))}
      <Card
        title="Required actions"
        description="Calls that a creator must make to set it up. Each needs a validator: canSetup for setup."
      >
        <AddAction functions={functions} label="Add action" onAdd={(action) => actions.append(action)} />
      </Card>
      <TransactionNotice transaction={transaction} />
      <FormFooter
        note={
          listed
            ? "Two transactions. Totems that have a licence keep it."
            : `Publishing costs ${formatEther(fee ?? 0n)} ${coin} and gas. A listing can be edited, but never removed.`
        }
      >
        <TransactionButton type="submit" transaction={transaction}>
          {listed ? "Update listing" : "Publish mod"}
        </TransactionButton>
      </FormFooter>
    </Form>
  );
}
