import { transferWithAuthorization } from "@/lib/protocol/relays/kinds/transfer-with-authorization.ts";
import { transferWithAuthorize } from "@/lib/protocol/relays/kinds/transfer-with-authorize.ts";
import type { Authorization, TransferKind } from "@/lib/protocol/signatures/authorizations.ts";

export type Transfer = Authorization<TransferKind>;

/** The transfer goes in the URL's fragment, which a browser sends to no server. */
export function toLink(url: string, { chainId, contract, message, signature }: Transfer): string {
  return `${url}/send/link#${new URLSearchParams({ chainId: String(chainId), contract, ...message, signature })}`;
}

/** A link does not name its kind, which the names of its fields show. */
export function fromFragment(fragment: string): Transfer | undefined {
  const { chainId, contract, signature, ...message } = Object.fromEntries(
    new URLSearchParams(fragment.slice(1)),
  );
  const { name: kind, request } =
    "validBefore" in message ? transferWithAuthorization : transferWithAuthorize;
  const read = request.safeParse({ kind, chainId: Number(chainId), contract, message, signature });
  return read.success ? { ...read.data, chainId: Number(chainId) } : undefined;
}
