import { x402Client } from "@x402/core/client";
import { x402Facilitator } from "@x402/core/facilitator";
import {
  type FacilitatorClient,
  HTTPFacilitatorClient,
  x402HTTPResourceServer,
  x402ResourceServer,
} from "@x402/core/server";
import type { SupportedResponse } from "@x402/core/types";
import { toFacilitatorEvmSigner } from "@x402/evm";
import { ExactEvmScheme as ClientScheme } from "@x402/evm/exact/client";
import { ExactEvmScheme as FacilitatorScheme } from "@x402/evm/exact/facilitator";
import { ExactEvmScheme as ServerScheme } from "@x402/evm/exact/server";
import { type Address, createWalletClient, http, type LocalAccount, nonceManager, publicActions } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { foundry } from "viem/chains";
import { fundedWallet } from "./chain.ts";

// The official x402 packages, as peers. Each is given our chain and our facilitator, never its default host.

export const NETWORK = "eip155:31337";

export const encode = (value: unknown) => Buffer.from(JSON.stringify(value)).toString("base64");
export const decode = (header: string | null) => JSON.parse(Buffer.from(header ?? "", "base64").toString());

export function officialClient(account: Pick<LocalAccount, "address" | "signTypedData">, asset: Address) {
  return x402Client.fromConfig({
    schemes: [{ network: NETWORK, client: new ClientScheme(account) }],
    spendControls: { allowedAssets: [{ network: NETWORK, asset }] },
  });
}

/** The facilitator gets its own funded key. It also gets viem's nonce manager, unless `asInExample` is set. */
export async function officialFacilitator(
  rpc: string,
  { asInExample = false } = {},
): Promise<FacilitatorClient> {
  const key = generatePrivateKey();
  await fundedWallet(rpc, key);
  const account = privateKeyToAccount(key, asInExample ? {} : { nonceManager });
  const client = createWalletClient({
    account,
    chain: foundry,
    transport: http(rpc, { timeout: 60_000 }),
    pollingInterval: 100,
  }).extend(publicActions);
  const signer = toFacilitatorEvmSigner({ ...client, address: account.address } as Parameters<
    typeof toFacilitatorEvmSigner
  >[0]);
  const facilitator = new x402Facilitator().register(NETWORK, new FacilitatorScheme(signer));
  return {
    verify: (payment, terms) => facilitator.verify(payment, terms),
    settle: (payment, terms) => facilitator.settle(payment, terms),
    getSupported: async () => facilitator.getSupported() as SupportedResponse,
  };
}

/** Our facilitator, as the official resource server calls it. */
export function ourFacilitator({ url, adminKey }: { url: string; adminKey: string }): FacilitatorClient {
  const headers = { authorization: `Bearer ${adminKey}` };
  return new HTTPFacilitatorClient({
    url: `${url}/api/x402`,
    createAuthHeaders: async () => ({ verify: headers, settle: headers, supported: {} }),
  });
}

type Price = { asset: Address; amount: string; extra: { name: string; version: string } };

/** A fetch handler that sells the text "the goods", as the official middleware does: verify, work, settle. */
export async function officialServer(facilitator: FacilitatorClient, price: Price, payTo: Address) {
  const core = new x402ResourceServer(facilitator).register(NETWORK, new ServerScheme());
  const server = new x402HTTPResourceServer(core, {
    accepts: { scheme: "exact", network: NETWORK, price, payTo },
  });
  await server.initialize();

  return async ({ url, method, headers }: Request) => {
    const path = new URL(url).pathname;
    const adapter = {
      getHeader: (name: string) => headers.get(name) ?? undefined,
      getMethod: () => method,
      getPath: () => path,
      getUrl: () => url,
      getAcceptHeader: () => "application/json",
      getUserAgent: () => "test",
    };
    const result = await server.processHTTPRequest({ adapter, path, method });
    if (result.type === "no-payment-required") throw new Error("The route is not for sale.");
    if (result.type === "payment-error") return Response.json(result.response.body ?? {}, result.response);
    const settled = await server.processSettlement(result.paymentPayload, result.paymentRequirements);
    return new Response(settled.success ? "the goods" : settled.errorReason, {
      status: settled.success ? 200 : 402,
      headers: settled.headers,
    });
  };
}
