import { formatEther } from "viem";
import { type Action, findDenial } from "../../protocol/access/find-denial.ts";
import type { Endpoint } from "../../protocol/api/core/endpoint.ts";
import * as field from "../../protocol/api/core/fields.ts";
import { type Api, api, type Received, type Route } from "../../protocol/api/index.ts";
import type { FacilitatorRequest } from "../../protocol/api/payments.ts";
import { AppError } from "../../protocol/errors.ts";
import { requirements } from "../../protocol/x402/messages.ts";
import { chainIdOf } from "../../protocol/x402/networks.ts";
import type { Chains } from "../chain/chains.ts";
import type { Database } from "../db/database.ts";
import type { RequestParts } from "../http/read-request.ts";
import { requireKey } from "../vault/require-key.ts";
import type { CallerAccessToken } from "./caller.ts";

type Services = { db: Database; chains: Chains };

/** The routes that an access token's policy can open. */
type ScopedRoute = { [R in Route]: Api[R] extends { operation: string } ? R : never }[Route];
type DescribeActions<R extends Route> = (
  parts: { params: Received<R, "params">; body: Received<R, "body"> },
  services: Services,
) => Action[] | Promise<Action[]>;

const chainIdOrDefault = ({ chains }: Services, chainId?: number): number => chainId ?? chains.get().id;

const relayTarget = field.onChain.extend({ contract: field.address });

function paymentActions({ body }: { body: FacilitatorRequest }): Action[] {
  const terms = requirements.safeParse(body.paymentRequirements).data;
  return [{ chainId: chainIdOf(terms?.network ?? ""), contract: terms?.asset, payTo: terms?.payTo }];
}

/** What each request would do. A route that names an operation does not compile until it is here. */
const actions: { [R in ScopedRoute]: DescribeActions<R> } = {
  "POST /api/v1/keys": ({ body }) => [body],
  // `listKeys` itself leaves out the keys that the access token may not read.
  "GET /api/v1/keys": () => [],
  "POST /api/v1/keys/:address/sign-message": async ({ params, body: { message, chainId } }, { db }) => [
    {
      key: await requireKey(db, "api", params.address),
      chainId,
      message,
    },
  ],
  "POST /api/v1/keys/:address/sign-typed-data": async (
    {
      params,
      body: {
        typedData: { domain, primaryType },
      },
    },
    { db },
  ) => [{ key: await requireKey(db, "api", params.address), chainId: domain.chainId, domain, primaryType }],
  "POST /api/v1/keys/:address/sign-transaction": async ({ params, body: { transaction } }, services) => [
    {
      key: await requireKey(services.db, "api", params.address),
      chainId: chainIdOrDefault(services, transaction.chainId),
      contract: transaction.to,
      amount: formatEther(BigInt(transaction.value)),
      fee: formatEther(
        BigInt(transaction.gas) * BigInt(transaction.maxFeePerGas ?? transaction.gasPrice ?? 0),
      ),
    },
  ],
  "POST /api/v1/vouchers": ({ body }, services) => [
    { chainId: chainIdOrDefault(services, body.chainId), contract: body.contract, amount: body.quantity },
  ],
  "POST /api/v1/vouchers/batch": ({ body: { chainId, contract, requests } }, services) =>
    [...new Set(requests.map(({ quantity }) => quantity))].map((amount) => ({
      chainId: chainIdOrDefault(services, chainId),
      contract,
      amount,
    })),
  "POST /api/v1/relays": ({ body }, services) => [
    { chainId: chainIdOrDefault(services, body.chainId), contract: body.contract },
  ],
  "POST /api/v1/relays/batch": ({ body }, services) =>
    body.relays
      .map((relay) => relayTarget.safeParse(relay).data)
      .map((target) => ({
        chainId: chainIdOrDefault(services, target?.chainId),
        contract: target?.contract,
      })),
  "POST /api/x402/verify": paymentActions,
  "POST /api/x402/settle": paymentActions,
  "POST /api/v1/payments/redeem": paymentActions,
  "GET /api/metrics": () => [],
  "GET /api/v1/problems": () => [],
  "POST /api/v1/payments/finish": () => [],
  "GET /api/v1/payments/assets/:address": () => [],
};

/** Throws unless everything that the request would do is within the access token's policies. */
export async function assertWithinPolicies(
  services: Services,
  accessToken: CallerAccessToken,
  route: Route,
  parts: RequestParts,
): Promise<void> {
  const { operation }: Endpoint = api[route];
  if (!operation) return;
  const describe = actions[route as ScopedRoute] as (
    parts: RequestParts,
    services: Services,
  ) => Action[] | Promise<Action[]>;
  const denial = findDenial(accessToken.layers, operation, await describe(parts, services));
  if (denial) throw new AppError("policy_denied", denial);
}
