import type { Metadata } from "next";
import type { ReactNode } from "react";
import { z } from "zod";
import { orNotFound } from "@/app/or-not-found.ts";
import { PayCard } from "@/components/payments/pay-card.tsx";
import { getPaywall } from "@/lib/features/payments/paywalls.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import { paywallFields } from "@/lib/protocol/api/payments.ts";

export const metadata: Metadata = { title: "Pay" };

const path = z.object({ slug: paywallFields.slug });

export default async function PayPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  return <PayCard paywall={await orNotFound(path, params, ({ slug }) => getPaywall(getPlatform(), slug))} />;
}
