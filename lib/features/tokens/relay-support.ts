import { type Address, concat, pad, zeroAddress, zeroHash } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Token, TokenDetail } from "../../protocol/api/tokens.ts";
import { tokenAbi as abi } from "../../protocol/generated/token.abi.ts";
import { type Domain, readDomain } from "../../protocol/signatures/read-domain.ts";
import { callVerify } from "../../protocol/vouchers/call-verify.ts";
import { readAuthorizes } from "./authorizing.ts";

type RelaySupport = Pick<TokenDetail, "authorizes" | "transferKind" | "sponsorable">;

/** Nobody signed this voucher, but its signature is well formed, so a contract that has `verify` answers. */
const BLANK_VOUCHER = {
  payload: {
    to: zeroAddress,
    primarySaleRecipient: zeroAddress,
    quantity: "0",
    price: "0",
    currency: zeroAddress,
    validityStartTimestamp: "0",
    validityEndTimestamp: "0",
    uid: zeroHash,
  },
  signature: concat([pad("0x01"), pad("0x01"), "0x1b"]),
};

/** Asks a token which of the relayer's requests it takes. A drop takes vouchers, and nothing else. */
export async function readRelaySupport(chain: Chain, { address, standard }: Token): Promise<RelaySupport> {
  if (standard !== "erc20") return { authorizes: false, transferKind: null, sponsorable: true };
  if (await readAuthorizes(chain, address))
    return { authorizes: true, transferKind: "transferWithAuthorize", sponsorable: true };
  if (await readEip3009Domain(chain, address))
    return { authorizes: false, transferKind: "transferWithAuthorization", sponsorable: true };
  const verdict = await ifSupported(callVerify(chain.client, address, BLANK_VOUCHER, "latest"));
  return { authorizes: false, transferKind: null, sponsorable: verdict !== undefined };
}

/** Gives nothing for a token without EIP-3009, or whose domain cannot be found, since nothing could be signed for it. */
export async function readEip3009Domain({ client }: Chain, address: Address): Promise<Domain | undefined> {
  const state = await ifSupported(
    client.readContract({ address, abi, functionName: "authorizationState", args: [zeroAddress, zeroHash] }),
  );
  return state === undefined ? undefined : ifSupported(readDomain(client, address));
}
