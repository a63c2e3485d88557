import { transferWithAuthorize } from "@/lib/protocol/relays/kinds/transfer-with-authorize.ts";
import type { Authorization } from "@/lib/protocol/signatures/authorizations.ts";

export type Transfer = Authorization<"transferWithAuthorize">;

/** The transfer goes in the URL's fragment, which a browser sends to no server. */
export function toLink(url: string, { chainId, contract, message, signature }: Transfer): string {
  return `${url}/send/link#${new URLSearchParams({ chainId: String(chainId), contract, ...message, signature })}`;
}

export function fromFragment(fragment: string): Transfer | undefined {
  const { chainId, contract, signature, ...message } = Object.fromEntries(
    new URLSearchParams(fragment.slice(1)),
  );
  const read = transferWithAuthorize.request.safeParse({
    kind: "transferWithAuthorize",
    chainId: Number(chainId),
    contract,
    message,
    signature,
  });
  return read.success ? { ...read.data, chainId: Number(chainId) } : undefined;
}
