"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { useApi } from "@/components/data/api.ts";
import { WithHub } from "@/components/totems/with-hub.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import type { Hub } from "@/lib/protocol/api/totems.ts";
import { ModBrowser } from "./mod-browser.tsx";
import { PublishForm } from "./publish-form.tsx";

export function Market(): ReactNode {
  return <WithHub>{({ chainId }) => <ModBrowser chainId={chainId} />}</WithHub>;
}

export function PublishMod(): ReactNode {
  const address = useSearchParams().get("mod");
  return (
    <WithHub>
      {(hub) => (address ? <EditListing hub={hub} address={address} /> : <PublishForm hub={hub} />)}
    </WithHub>
  );
}

function EditListing({ hub, address }: { hub: Hub; address: string }): ReactNode {
  const { data, error } = useApi("GET /api/v1/mods/:address", {
    params: { address },
    query: { chainId: hub.chainId },
  });
  return data ? (
    <PublishForm hub={hub} listed={data} />
  ) : (
    <Card>{error ? <ErrorNotice error={error} /> : <Skeleton />}</Card>
  );
}
