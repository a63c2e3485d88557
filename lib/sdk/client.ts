import type { Address } from "viem";
import { type Connection, type Requester, requester } from "./requester.ts";
import { type ContractOptions, type SignatureMinting, signatureMinting } from "./signature-minting.ts";

export type Contract = { address: Address; erc20: { signature: SignatureMinting } };

export type Countersign = {
  /**
   * Any route of the HTTP API, typed.
   * @example await countersign.request("GET /api/v1/vouchers", { query: { status: "redeemed" } });
   */
  request: Requester;
  /**
   * A token that accepts the server's vouchers.
   * @example const { signature } = countersign.contract(token, { wallet }).erc20;
   */
  contract(address: Address, options?: ContractOptions): Contract;
};

/** @example const countersign = createCountersign({ url: "http://127.0.0.1:3000", apiKey }); */
export function createCountersign(connection: Connection): Countersign {
  const request = requester(connection);
  return {
    request,
    contract: (address, options = {}) => ({
      address,
      erc20: { signature: signatureMinting(request, address, options) },
    }),
  };
}
