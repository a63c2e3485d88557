import type { Metadata } from "next";
import type { ReactNode } from "react";
import { z } from "zod";
import { orNotFound } from "@/app/or-not-found.ts";
import { ModView } from "@/components/totems/market/mod-view.tsx";
import { getMod } from "@/lib/features/totems/read-mods.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";

export const metadata: Metadata = { title: "Mod" };

const path = z.object({ chainId: field.digits, address: field.address });

export default async function ModPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  return <ModView mod={await orNotFound(path, params, (key) => getMod(getPlatform(), key))} />;
}
