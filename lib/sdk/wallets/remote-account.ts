import { type Address, bytesToHex, type Hex, type LocalAccount, type SignableMessage, stringify } from "viem";
import { toAccount } from "viem/accounts";
import type {
  MessageRequest,
  Signed,
  SignedTransaction,
  TransactionRequest,
  TypedDataRequest,
} from "../../protocol/api/core/signing-requests.ts";
import { throwInvalidRequest } from "../../protocol/errors.ts";
import type { Requester } from "../requester.ts";

export type SigningRequest = MessageRequest | TypedDataRequest | TransactionRequest;
type SigningRoute = "sign-message" | "sign-typed-data" | "sign-transaction";
type RequestSignature = (route: SigningRoute, body: SigningRequest) => Promise<Signed>;

/** The request as JSON carries it, with integers as decimal strings and bytes as hex. */
const toWire = (request: object): SigningRequest =>
  JSON.parse(stringify(request, (_key, value) => (value instanceof Uint8Array ? bytesToHex(value) : value)));

/** A viem account whose key is on the server. */
export function remoteAccount(
  address: Address,
  requestSignature: RequestSignature,
  chainId?: number,
): LocalAccount {
  const signature = async (route: SigningRoute, request: object): Promise<Hex> =>
    (await requestSignature(route, toWire(request))).signature;
  return toAccount({
    address,
    signMessage: ({ message }: { message: SignableMessage }) =>
      signature("sign-message", { message, chainId }),
    signTypedData: ({ domain, types, primaryType, message }) =>
      signature("sign-typed-data", { typedData: { domain, types, primaryType, message } }),
    async signTransaction(given) {
      if (given.type === "eip4844" || given.type === "eip7702" || given.authorizationList || given.blobs)
        throwInvalidRequest("The server signs no blob transaction and no EIP-7702 one.");
      const {
        chainId,
        to,
        data,
        value,
        nonce,
        gas,
        gasPrice,
        maxFeePerGas,
        maxPriorityFeePerGas,
        accessList,
      } = given;
      const fees = maxFeePerGas === undefined ? { gasPrice } : { maxFeePerGas, maxPriorityFeePerGas };
      const transaction = { chainId, to: to ?? undefined, data, value, nonce, gas, accessList, ...fees };
      return ((await requestSignature("sign-transaction", toWire({ transaction }))) as SignedTransaction)
        .signedTransaction;
    },
  });
}

export function vaultAccount(request: Requester, address: Address, chainId?: number): LocalAccount {
  return remoteAccount(
    address,
    (route, body) => request(`POST /api/v1/keys/:address/${route}`, { params: { address }, body }),
    chainId,
  );
}
