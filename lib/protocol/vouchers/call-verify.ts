import { type Address, type Client, decodeAbiParameters } from "viem";
import { call } from "viem/actions";
import { encodeVerify, type SignedPayload } from "./voucher-formats.ts";

/**
 * Calls the contract's `verify` for a voucher. It uses the pending block by default, because on an idle chain the
 * latest block's time is stale.
 */
export async function callVerify(
  client: Client,
  contract: Address,
  voucher: SignedPayload,
  blockTag: "pending" | "latest" = "pending",
): Promise<{ accepted: boolean; signer: Address }> {
  const { data = "0x" } = await call(client, { to: contract, data: encodeVerify(voucher), blockTag });
  const [accepted, signer] = decodeAbiParameters([{ type: "bool" }, { type: "address" }], data);
  return { accepted, signer };
}
