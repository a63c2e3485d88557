import { type Address, type Client, decodeAbiParameters } from "viem";
import { call } from "viem/actions";
import { encodeVerify, type SignedPayload } from "./voucher-formats.ts";

/** The contract's own word on a voucher. It asks the pending block, since an idle chain's latest has a stale time. */
export async function askVerify(
  client: Client,
  contract: Address,
  voucher: SignedPayload,
  blockTag: "pending" | "latest" = "pending",
): Promise<{ accepted: boolean; signer: Address }> {
  const { data = "0x" } = await call(client, { to: contract, data: encodeVerify(voucher), blockTag });
  const [accepted, signer] = decodeAbiParameters([{ type: "bool" }, { type: "address" }], data);
  return { accepted, signer };
}
