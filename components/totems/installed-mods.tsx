"use client";

import { Blocks } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ModRow } from "@/components/totems/market/mod-browser.tsx";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { ExternalLink } from "@/components/ui/external-link.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { InstalledMod } from "@/lib/protocol/api/totems.ts";
import { MintDialog } from "./mint-dialog.tsx";
import { FreezeControl, ModActionsDialog } from "./mod-controls.tsx";
import { ProxyMarket, RemoveModDialog } from "./proxy-dialogs.tsx";
import type { TotemProps } from "./totem-props.ts";

export function InstalledMods(props: TotemProps): ReactNode {
  const { totem, isCreator } = props;
  const [adding, setAdding] = useState(false);
  const hasProxy = totem.mods.some(({ builtIn }) => builtIn === "proxyMod");
  return (
    <>
      <Card
        flush
        title="Mods"
        description={
          hasProxy
            ? "It has the proxy, so its creator can add and remove mods at any time."
            : "They were fixed when it was created."
        }
        actions={
          isCreator &&
          hasProxy && (
            <Button size="small" onClick={() => setAdding(!adding)}>
              {adding ? "Close the market" : "Add a mod"}
            </Button>
          )
        }
      >
        {totem.mods.length === 0 && (
          <Empty icon={Blocks} title="It has no mods">
            Nothing can block its transfers or raise its supply.
          </Empty>
        )}
        <ul className="divide-y">
          {totem.mods.map((mod) => (
            <ModRow
              key={mod.address}
              mod={{ ...mod, hooks: mod.runsOn }}
              aside={<ModStatus mod={mod} ticker={totem.ticker} />}
            >
              <Controls {...props} mod={mod} />
            </ModRow>
          ))}
        </ul>
      </Card>
      {adding && <ProxyMarket {...props} />}
    </>
  );
}

function ModStatus({
  mod: { isSetUp, minter, website, websiteTickerPath },
  ticker,
}: {
  mod: InstalledMod;
  ticker: string;
}): ReactNode {
  return (
    <span className="flex flex-wrap items-center gap-2 text-[13px] text-muted">
      {website && websiteTickerPath && (
        <ExternalLink href={website + websiteTickerPath.replace("{ticker}", ticker)}>
          Its own page
        </ExternalLink>
      )}
      {minter &&
        (minter.stock === null ? (
          "Unlimited"
        ) : (
          <span>
            <Amount value={minter.stock} /> left
          </span>
        ))}
      {isSetUp === false && <Badge tone="warn">Not set up</Badge>}
    </span>
  );
}

function Controls(props: TotemProps & { mod: InstalledMod }): ReactNode {
  const { mod, isCreator } = props;
  const user = useUser();
  const { builtIn } = mod;
  const mints =
    (mod.minter || (mod.viaProxy && mod.isMinter)) && builtIn !== "voucherMod" && builtIn !== "proxyMod";
  const isManaged = builtIn
    ? isCreator && (builtIn === "miningMod" || builtIn === "walletCapMod")
    : Boolean(user);
  return (
    <>
      {builtIn === "freezerMod" && <FreezeControl {...props} />}
      {user && mints && mod.isSetUp !== false && <MintDialog {...props} />}
      {isManaged && <ModActionsDialog {...props} />}
      {isCreator && mod.viaProxy && <RemoveModDialog {...props} />}
    </>
  );
}
