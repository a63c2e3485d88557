"use client";

import type { ReactNode } from "react";
import { formatEther, zeroAddress } from "viem";
import { useReadContract } from "wagmi";
import { z } from "zod";
import { useChain } from "@/components/data/settings.ts";
import { ModBrowser } from "@/components/totems/market/mod-browser.tsx";
import { Button } from "@/components/ui/button.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { hook, type Mod } from "@/lib/protocol/api/totems.ts";
import { proxyModAbi as abi } from "@/lib/protocol/generated/proxy-mod.abi.ts";
import { contractCall } from "@/lib/sdk/transactions/send-call.ts";
import type { TotemProps } from "./totem-props.ts";

type Props = TotemProps & { mod: Mod };

const PROXY_HOOKS = ["mint", "burn", "transfer"];

/**
 * Shows the market for a totem that has the proxy mod. A minter that is added here can only hand out the
 * proxy's own stock.
 */
export function ProxyMarket(props: TotemProps): ReactNode {
  const { mods } = props.totem;
  const hasStock = mods.some(({ builtIn, minter }) => builtIn === "proxyMod" && minter);
  const canAdd = ({ address, builtIn, hooks, isMinter }: Mod): boolean =>
    !mods.some((installed) => installed.address === address) &&
    (!isMinter || (hasStock && !builtIn && hooks.includes("mint"))) &&
    hooks.every((name) => PROXY_HOOKS.includes(name));
  return (
    <ModBrowser
      chainId={props.hub.chainId}
      action={(mod) => canAdd(mod) && <AddDialog {...props} mod={mod} />}
    />
  );
}

function AddDialog({ hub: { chainId, addresses }, totem: { ticker }, mod }: Props): ReactNode {
  const coin = useChain(chainId).nativeCurrency.symbol;
  const value = useReadContract({
    chainId,
    address: addresses.proxyMod,
    abi,
    functionName: "getAddCost",
    args: [ticker, mod.address, zeroAddress],
  }).data;
  const hooks = mod.hooks.map((name) => hook.options.indexOf(name));
  return (
    <TransactionDialog
      trigger={
        <Button size="small" aria-label={`Add ${mod.name}`} disabled={value === undefined}>
          Add
        </Button>
      }
      title={`Add ${mod.name} to ${ticker}`}
      description={`It runs at once, and costs ${formatEther(value ?? 0n)} ${coin} and gas. Any setup that it needs then shows on this page.`}
      chainId={chainId}
      schema={z.object({})}
      toCall={() =>
        contractCall(
          { to: addresses.proxyMod, value },
          { abi, functionName: "addMod", args: [ticker, hooks, mod.address, zeroAddress] },
        )
      }
      submit="Add mod"
      done={`${mod.name} is added`}
    />
  );
}

export function RemoveModDialog({ hub: { chainId, addresses }, totem: { ticker }, mod }: Props): ReactNode {
  return (
    <TransactionDialog
      trigger={
        <Button size="small" aria-label={`Remove ${mod.name}`}>
          Remove
        </Button>
      }
      title={`Remove ${mod.name}`}
      description="It stops running. Its licence stays paid, so adding it again costs only gas."
      chainId={chainId}
      schema={z.object({})}
      toCall={() =>
        contractCall(
          { to: addresses.proxyMod },
          { abi, functionName: "removeMod", args: [ticker, mod.address] },
        )
      }
      submit="Remove mod"
      done={`${mod.name} is removed`}
      danger
    />
  );
}
