"use client";

import type { ReactNode } from "react";
import { type Address, type Client, erc20Abi } from "viem";
import { readContract } from "viem/actions";
import { z } from "zod";
import { useChain } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { AmountField } from "@/components/ui/fields.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { parseAmount } from "@/lib/protocol/amount.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { InstalledMod } from "@/lib/protocol/api/totems.ts";
import { wrapperModAbi } from "@/lib/protocol/generated/wrapper-mod.abi.ts";
import { hubCall } from "@/lib/sdk/totems/totem-calls.ts";
import { approvalCalls } from "@/lib/sdk/transactions/approval-calls.ts";
import type { Call } from "@/lib/sdk/transactions/send-call.ts";
import { MemoField, memo, toUnits } from "./holder-dialogs.tsx";
import type { TotemProps } from "./totem-props.ts";

const schema = z.object({ amount: field.amount.default("0"), payment: field.amount.default("0"), memo });

/**
 * Mints through one of a totem's minters. For a minter that the proxy mod runs, the call names the proxy and
 * passes the minter's address as the memo.
 */
export function MintDialog({ hub, totem, mod }: TotemProps & { mod: InstalledMod }): ReactNode {
  const { ticker } = totem;
  const coin = useChain(hub.chainId).nativeCurrency;
  const wraps = mod.builtIn === "wrapperMod";
  const verb = wraps ? "Wrap" : mod.builtIn === "miningMod" && !mod.viaProxy ? "Mine" : "Mint";
  const mayBlockUnwrap = totem.mods.some(
    ({ address, runsOn }) => address !== mod.address && runsOn.includes("burn"),
  );
  const descriptions = {
    Wrap: `Approves and deposits the token that backs it. You get one totem for each token that arrives.${mayBlockUnwrap ? " Another of its mods could stop you from ever unwrapping." : ""}`,
    Mine: "You get the amount that the creator has set, and pay only gas.",
    Mint: `${mod.name} decides what you get for what you ask and pay. A payment goes to the mod, and may not be returned.`,
  };

  async function approve(reader: Client, payer: Address, amount: string): Promise<Call[]> {
    const currency = await readContract(reader, {
      address: mod.address,
      abi: wrapperModAbi,
      functionName: "underlyingOf",
      args: [ticker],
    });
    const decimals = await readContract(reader, {
      address: currency,
      abi: erc20Abi,
      functionName: "decimals",
    }).catch(() => 18);
    return approvalCalls(reader, {
      currency,
      payer,
      spender: mod.address,
      due: parseAmount(amount, { symbol: "The wrapped token", decimals }),
    });
  }

  return (
    <TransactionDialog
      trigger={<Button size="small">{verb}</Button>}
      title={`${verb} ${ticker}`}
      description={descriptions[verb]}
      chainId={hub.chainId}
      schema={schema}
      toCall={async ({ amount, payment, memo }, { reader, account }) => {
        const [minter, note] = mod.viaProxy ? [hub.addresses.proxyMod, mod.address] : [mod.address, memo];
        const mint = hubCall(hub, totem, "mint", [minter, account, ticker, toUnits(amount, totem), note]);
        return [
          ...(wraps ? await approve(reader, account, amount) : []),
          { ...mint, value: parseAmount(payment, coin) },
        ];
      }}
      submit={verb}
      done={`${ticker} is in your wallet`}
    >
      {verb !== "Mine" && <AmountField name="amount" label="Amount" suffix={ticker} />}
      {verb === "Mint" && <AmountField name="payment" label="Payment" optional suffix={coin.symbol} />}
      {verb === "Mint" && !mod.viaProxy && <MemoField />}
    </TransactionDialog>
  );
}
