import type { Metadata } from "next";
import type { ReactNode } from "react";
import { z } from "zod";
import { orNotFound } from "@/app/or-not-found.ts";
import { Timeline } from "@/components/bridge/timeline.tsx";
import * as field from "@/lib/protocol/api/core/fields.ts";

export const metadata: Metadata = { title: "Across the bridge" };

export default async function CrossingPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  return (
    <Timeline transaction={await orNotFound(z.object({ hash: field.bytes32 }), params, ({ hash }) => hash)} />
  );
}
