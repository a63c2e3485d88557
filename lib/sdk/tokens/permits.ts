import type { Address, Client, Hex } from "viem";
import { readContract } from "viem/actions";
import type { Unit } from "../../protocol/amount.ts";
import { tokenAbi as abi } from "../../protocol/generated/token.abi.ts";
import { splitSignature } from "../../protocol/signatures/encode-authorization.ts";
import type { Domain } from "../../protocol/signatures/read-domain.ts";
import { type HolderMessage, signatureNormalizer } from "../../protocol/signatures/token-signatures.ts";
import { type Call, contractCall, readerOf, type Wallet } from "../transactions/send-call.ts";
import { signNormalized } from "./sign-authorization.ts";

export type Permit = { owner: Address; spender: Address; value: bigint; deadline: bigint; signature: Hex };

type PermitTerms = Omit<Permit, "signature">;

const types = {
  Permit: [
    { name: "owner", type: "address" },
    { name: "spender", type: "address" },
    { name: "value", type: "uint256" },
    { name: "nonce", type: "uint256" },
    { name: "deadline", type: "uint256" },
  ],
};

/** A permit is signed with its owner's next nonce. */
async function readMessage(reader: Client, address: Address, terms: PermitTerms): Promise<HolderMessage> {
  const nonce = await readContract(reader, { address, abi, functionName: "nonces", args: [terms.owner] });
  return { signer: terms.owner, typedData: { types, primaryType: "Permit", message: { ...terms, nonce } } };
}

export async function signPermit(wallet: Wallet, domain: Domain, terms: PermitTerms): Promise<Permit> {
  const { typedData } = await readMessage(readerOf(wallet), domain.verifyingContract, terms);
  return { ...terms, signature: await signNormalized(wallet, { ...typedData, domain }) };
}

/** The transaction that submits a permit. It takes the `v, r, s` form where it can, since EIP-2612 has no other. */
export async function permitCall(reader: Client, token: Address, permit: Permit, unit: Unit): Promise<Call> {
  const { signature: given, ...terms } = permit;
  const signature = await signatureNormalizer(reader, token)(given, await readMessage(reader, token, terms));
  const head = [terms.owner, terms.spender, terms.value, terms.deadline] as const;
  const parts = splitSignature(signature);
  return contractCall(
    { to: token, unit },
    { abi, functionName: "permit", args: parts ? [...head, ...parts] : [...head, signature] },
  );
}
