import { redirect } from "next/navigation";
import { z } from "zod";
import { orNotFound } from "@/app/or-not-found.ts";
import { findToken } from "@/lib/features/tokens/find-token.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { contractPath, tokenPath } from "@/lib/protocol/paths.ts";

const path = z.object({ chainId: field.digits, address: field.address });

export default async function AddressPage({ params }: { params: Promise<unknown> }): Promise<never> {
  redirect(
    await orNotFound(path, params, async (contract) => {
      const token = await findToken(getPlatform(), contract);
      return token ? tokenPath(token) : contractPath(contract);
    }),
  );
}
