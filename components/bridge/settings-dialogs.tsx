"use client";

import { type ReactNode, useState } from "react";
import { type DefaultValues, type FieldValues, useWatch } from "react-hook-form";
import { zeroAddress } from "viem";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { useRelayPrices } from "@/components/data/relay-prices.ts";
import { useChain } from "@/components/data/settings.ts";
import { formatEstimate } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { AddressField, AmountField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { type Bridge, type BridgeSettings, bridgeLimits } from "@/lib/protocol/api/bridge.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";

function settingsOf({ sides: [first, second], assets, ...limits }: Bridge): BridgeSettings {
  const side = ({ chainId, gateway }: typeof first): BridgeSettings["sides"][0] => ({
    chainId,
    gateway,
  });
  return {
    ...limits,
    sides: [side(first), side(second)],
    assets: assets.map(({ on, minimum }) => ({ addresses: [on[0].address, on[1].address], minimum })),
  };
}

type Props<Input extends FieldValues, Output> = {
  bridge: Bridge;
  title: string;
  description: string;
  schema: z.ZodType<Output, Input>;
  defaults?: DefaultValues<Input>;
  change(values: Output, settings: BridgeSettings): Partial<BridgeSettings>;
  children: ReactNode;
};

function SettingsDialog<Input extends FieldValues, Output>({
  bridge,
  title,
  description,
  schema,
  defaults,
  change,
  children,
}: Props<Input, Output>): ReactNode {
  const [open, setOpen] = useState(false);
  const save = useApiWrite("PUT /api/v1/bridge");
  const settings = settingsOf(bridge);
  // Each save sends all the settings. The dialog closes only after the page has reloaded them, so that the
  // next save does not send stale ones.
  const onSuccess = (): void => setOpen(false);
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      trigger={<Button size="small">{title}</Button>}
      title={title}
      description={description}
    >
      <Form
        form={useSchemaForm(schema, defaults)}
        onSubmit={(values) =>
          save.mutate({ body: { ...settings, ...change(values, settings) } }, { onSuccess })
        }
      >
        {children}
        <WriteFooter write={save}>Save</WriteFooter>
      </Form>
    </Dialog>
  );
}

const asset = field.address.default(zeroAddress);
const pair = z.object({ first: asset, second: asset, minimum: field.positiveAmount });

export function AssetDialog({ bridge }: { bridge: Bridge }): ReactNode {
  const [first, second] = [useChain(bridge.sides[0].chainId), useChain(bridge.sides[1].chainId)];
  return (
    <SettingsDialog
      bridge={bridge}
      title="Map an asset"
      description="One whole token on either side buys one on the other, so pair only what is worth the same. Naming one again replaces its pair."
      schema={pair}
      change={({ first, second, minimum }, { assets }) => ({
        assets: [
          ...assets.filter(({ addresses }) => addresses[0] !== first && addresses[1] !== second),
          { addresses: [first, second], minimum },
        ],
      })}
    >
      <AddressField
        name="first"
        label={`On ${first.name}`}
        optional
        placeholder={first.nativeCurrency.symbol}
      />
      <AddressField
        name="second"
        label={`On ${second.name}`}
        optional
        placeholder={second.nativeCurrency.symbol}
      />
      <AmountField
        name="minimum"
        label="Minimum"
        hint="You pay each delivery's gas, so set it well above that."
      />
    </SettingsDialog>
  );
}

const limits = z.object({
  deliveryGas: field.digits.pipe(bridgeLimits.deliveryGas.unwrap()),
  dailyGas: field.digits.pipe(bridgeLimits.dailyGas.unwrap()),
  firstCost: field.positiveAmount.optional(),
  secondCost: field.positiveAmount.optional(),
});

function CostField({ name, side }: { name: string; side: Bridge["sides"][0] }): ReactNode {
  const chain = useChain(side.chainId);
  const { symbol } = chain.nativeCurrency;
  const prices = useRelayPrices(side.chainId);
  const gas = Number(useWatch({ name: "dailyGas" })) || 0;
  const spent = `Today it has spent ${formatEstimate(Number(side.costToday), symbol)}.`;
  return (
    <AmountField
      name={name}
      label={`Daily spending limit on ${chain.name}`}
      optional
      suffix={symbol}
      hint={
        prices
          ? `${spent} The gas budget comes to ${formatEstimate(gas * Number(prices.gasPrice), symbol)} at today's price.`
          : spent
      }
    />
  );
}

export function LimitsDialog({ bridge }: { bridge: Bridge }): ReactNode {
  const [first, second] = bridge.sides;
  return (
    <SettingsDialog
      bridge={bridge}
      title="Gas limits"
      description="They bound what strangers can make the bridge spend. A day starts at midnight UTC."
      schema={limits}
      defaults={{
        deliveryGas: bridge.deliveryGas,
        dailyGas: bridge.dailyGas,
        firstCost: first.dailyCost ?? undefined,
        secondCost: second.dailyCost ?? undefined,
      }}
      change={({ firstCost = null, secondCost = null, ...gas }, { sides }) => ({
        ...gas,
        sides: [
          { ...sides[0], dailyCost: firstCost },
          { ...sides[1], dailyCost: secondCost },
        ],
      })}
    >
      <AmountField name="deliveryGas" label="For one receiver's call" suffix="gas" />
      <AmountField name="dailyGas" label="For each chain in a day" suffix="gas" />
      <CostField name="firstCost" side={first} />
      <CostField name="secondCost" side={second} />
    </SettingsDialog>
  );
}
