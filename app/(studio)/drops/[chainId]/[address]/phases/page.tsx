import type { Metadata } from "next";
import type { ReactNode } from "react";
import { z } from "zod";
import { loadDrop } from "@/app/load-drop.ts";
import { orNotFound } from "@/app/or-not-found.ts";
import { OwnerPage } from "@/components/drops/owner-page.tsx";
import { PhasesEditor } from "@/components/drops/phases/phases-editor.tsx";
import { describeSale } from "@/lib/features/drops/sale.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";

type Props = { params: Promise<unknown>; searchParams: Promise<unknown> };

const query = z.object({ tokenId: field.tokenId.optional() });

export const metadata: Metadata = { title: "Claim phases" };

export default async function PhasesPage({ params, searchParams }: Props): Promise<ReactNode> {
  const drop = await loadDrop(params);
  const { tokenId, phases, minted } = await orNotFound(query, searchParams, async ({ tokenId }) => ({
    tokenId,
    ...(await describeSale(getPlatform(), { ...drop, tokenId })),
  }));
  return (
    <OwnerPage
      drop={drop}
      access="wallet"
      title={tokenId ? `Claim phases of id ${tokenId}` : "Claim phases"}
      description="Who can claim, when, and at what price."
    >
      <PhasesEditor drop={drop} tokenId={tokenId} phases={phases} minted={minted} />
    </OwnerPage>
  );
}
