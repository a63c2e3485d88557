import type { Metadata } from "next";
import type { ReactNode } from "react";
import { z } from "zod";
import { orNotFound } from "@/app/or-not-found.ts";
import { TokenView } from "@/components/tokens/token-view.tsx";
import { getToken } from "@/lib/features/tokens/find-token.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import * as field from "@/lib/protocol/api/fields.ts";

export const metadata: Metadata = { title: "Token" };

const path = z.object({ chainId: field.digits, address: field.address });

export default async function TokenPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  return <TokenView token={await orNotFound(path, params, (key) => getToken(getPlatform(), key))} />;
}
