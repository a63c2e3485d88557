"use client";

import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { useReadContract } from "wagmi";
import { ContractTabs } from "@/components/contracts/contract-tabs.tsx";
import { useApi } from "@/components/data/api.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Logo } from "@/components/ui/logo.tsx";
import { Page } from "@/components/ui/page.tsx";
import { Stats } from "@/components/ui/stats.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { formatAmount } from "@/lib/protocol/amount.ts";
import type { Hub, TotemDetail } from "@/lib/protocol/api/totems.ts";
import { totemsAbi } from "@/lib/protocol/generated/totems.abi.ts";
import { AboutCard } from "./about-card.tsx";
import { ActivityTable } from "./activity-table.tsx";
import { FinishSetup } from "./finish-setup.tsx";
import { BurnDialog, TransferDialog } from "./holder-dialogs.tsx";
import { InstalledMods } from "./installed-mods.tsx";
import { TotemHolders } from "./totem-holders.tsx";
import { TotemRelaysCard } from "./totem-relays-card.tsx";

export function TotemView({ hub, initial }: { hub: Hub; initial: TotemDetail }): ReactNode {
  const { chainId, ticker } = initial;
  const totem =
    useApi("GET /api/v1/totems/:ticker", { params: { ticker }, query: { chainId } }, { initialData: initial })
      .data ?? initial;
  const me = useUser()?.address;
  const balance = useReadContract({
    chainId,
    address: hub.addresses.totems,
    abi: totemsAbi,
    functionName: "getBalance",
    args: [ticker, me ?? zeroAddress],
    query: { enabled: Boolean(me), refetchInterval: 5_000 },
  }).data;
  const props = { hub, totem, isCreator: me === totem.creator };

  return (
    <Page
      parent={{ href: `/totems?chain=${chainId}`, label: "Totems" }}
      title={
        <>
          <Logo image={totem.image} name={ticker} large /> {totem.name}{" "}
          <span className="font-normal text-base text-muted tracking-normal">{ticker}</span>
        </>
      }
      description={<p className="wrap-anywhere">{totem.description}</p>}
      actions={
        me &&
        Boolean(balance) && (
          <>
            <BurnDialog {...props} holder={me} />
            <TransferDialog {...props} holder={me} />
          </>
        )
      }
    >
      <FinishSetup {...props} />
      <ContractTabs
        chainId={chainId}
        address={totem.relay ?? hub.addresses.totems}
        name={totem.name}
        abi={totem.relay ? "totemRelay" : "totems"}
      >
        <Stats
          stats={{
            Supply: <Amount value={totem.supply} />,
            Holders: totem.holderCount.toLocaleString("en-US"),
            Transfers: totem.transfers.toLocaleString("en-US"),
            "Your balance": balance === undefined ? "—" : <Amount value={formatAmount(balance, totem)} />,
          }}
        />
        <InstalledMods {...props} />
        <TotemRelaysCard {...props} />
        <TotemHolders totem={totem} />
        <ActivityTable totem={totem} />
        <AboutCard {...props} />
      </ContractTabs>
    </Page>
  );
}
