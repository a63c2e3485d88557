import {
  type Address,
  type Client,
  type Hex,
  hashTypedData,
  isErc6492Signature,
  parseErc6492Signature,
  type TypedDataDomain,
} from "viem";
import { getCode } from "viem/actions";
import { AppError } from "../errors.ts";
import { isFromKey, normalizeSignature, toStandardForm } from "./normalize-signature.ts";
import { type Domain, readDomain } from "./read-domain.ts";

/** What EIP-712 signs, where its types are known only at run time. */
export type TypedData = {
  domain: TypedDataDomain;
  types: Record<string, unknown>;
  primaryType: string;
  message: Record<string, unknown>;
};

/** Typed data without its domain, and the holder who is to sign it. */
export type HolderMessage = { signer: Address; typedData: Omit<TypedData, "domain"> };

/** Gives a holder's signature in the form that the token takes. It throws if the holder's wallet is not deployed. */
export type SignatureNormalizer = (signature: Hex, message: HolderMessage) => Promise<Hex>;

/** Bounds what one batch, which anyone can send, costs in requests to the node. The token judges any further wallets. */
const MOST_WALLETS_LOOKED_UP = 20;

/** False for a signature that is passed on as it is, without a request to the node. */
export const mayNeedNormalizing = (signature: Hex): boolean =>
  isErc6492Signature(signature) || toStandardForm(signature) !== undefined;

/** A smart wallet may wrap its signature as ERC-6492 even once it is deployed. Tokens take only the inside. */
export function unwrapSignature(signature: Hex): Hex {
  try {
    return parseErc6492Signature(signature).signature;
  } catch {
    return signature;
  }
}

/** Serves one request's signatures for one token. It reads the token's domain at most once, unless that is given. */
export function signatureNormalizer(client: Client, token: Address, known?: Domain): SignatureNormalizer {
  let domain = known && Promise.resolve(known);
  const hasCode = new Map<Address, boolean>();

  async function isUndeployed(address: Address): Promise<boolean> {
    if (!hasCode.has(address) && hasCode.size < MOST_WALLETS_LOOKED_UP)
      hasCode.set(address, Boolean(await getCode(client, { address })));
    return hasCode.get(address) === false;
  }

  return async (given, { signer, typedData }) => {
    if (!mayNeedNormalizing(given)) return given;
    domain ??= readDomain(client, token);
    const signed = { signer, hash: hashTypedData({ ...typedData, domain: await domain }) };
    const signature = await normalizeSignature(unwrapSignature(given), signed);
    if (isErc6492Signature(given) && !(await isFromKey(signature, signed)) && (await isUndeployed(signer))) {
      throw new AppError(
        "invalid_signature",
        `The smart wallet ${signer} is not deployed on this network yet, so its signature cannot be checked. Send any transaction from it, which deploys it, and try again.`,
      );
    }
    return signature;
  };
}
