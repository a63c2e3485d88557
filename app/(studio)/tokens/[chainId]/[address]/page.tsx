import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { z } from "zod";
import { orNotFound } from "@/app/or-not-found.ts";
import { TokenView } from "@/components/tokens/token-view.tsx";
import { getToken } from "@/lib/features/tokens/find-token.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";

export const metadata: Metadata = { title: "Token" };

const path = z.object({ chainId: field.digits, address: field.address });

export default async function TokenPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  const token = await orNotFound(path, params, (key) => getToken(getPlatform(), key));
  if (token.standard !== "erc20") redirect(tokenPath(token));
  return <TokenView token={token} />;
}
