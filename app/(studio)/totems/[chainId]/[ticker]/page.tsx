import type { Metadata } from "next";
import type { ReactNode } from "react";
import { z } from "zod";
import { orNotFound } from "@/app/or-not-found.ts";
import { TotemView } from "@/components/totems/totem-view.tsx";
import { getHub } from "@/lib/features/totem-hub/hub.ts";
import { describeTotem } from "@/lib/features/totems/read-totems.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { ticker } from "@/lib/protocol/api/totems.ts";

export const metadata: Metadata = { title: "Totem" };

const path = z.object({ chainId: field.digits, ticker });

export default async function TotemPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  const platform = getPlatform();
  const [totem, hub] = await orNotFound(path, params, (key) =>
    Promise.all([describeTotem(platform, key), getHub(platform, key.chainId)]),
  );
  return <TotemView hub={hub} initial={totem} />;
}
