import { type Address, encodeDeployData, zeroAddress } from "viem";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { dropBytecode } from "../../protocol/generated/drop.bytecode.ts";
import { editionBytecode } from "../../protocol/generated/edition.bytecode.ts";
import type { Call } from "../transactions/send-call.ts";

export type NewDrop = {
  standard: "erc721" | "erc1155";
  name: string;
  symbol: string;
  owner: Address;
  contractUri?: string;
  /** Defaults to the owner, as the royalty's recipient does. */
  saleRecipient?: Address;
  royalty?: { recipient?: Address; bps: number };
  /** A signer who may issue vouchers from the start. Its budget is in NFTs, and its expiry is a Unix time. */
  signer?: { address: Address; budget: bigint; expiry: number };
};

/** A drop and an edition have the same constructor. */
export function deployDropCall({
  standard,
  name,
  symbol,
  owner,
  contractUri,
  saleRecipient,
  royalty,
  signer,
}: NewDrop): Call {
  const setup = {
    name,
    symbol,
    owner,
    contractURI: contractUri ?? "",
    saleRecipient: saleRecipient ?? owner,
    royaltyRecipient: royalty?.recipient ?? owner,
    royaltyBps: BigInt(royalty?.bps ?? 0),
    firstSigner: {
      signer: signer?.address ?? zeroAddress,
      budget: signer?.budget ?? 0n,
      expiry: BigInt(signer?.expiry ?? 0),
    },
  };
  const bytecode = standard === "erc721" ? dropBytecode : editionBytecode;
  return { abi: dropAbi, data: encodeDeployData({ abi: dropAbi, bytecode, args: [setup] }) };
}
