import { formatEther } from "viem";
import { type Action, findDenial } from "../../protocol/access/judge.ts";
import type { Endpoint } from "../../protocol/api/core/endpoint.ts";
import * as field from "../../protocol/api/core/fields.ts";
import { type Api, api, type Received, type Route } from "../../protocol/api/index.ts";
import type { Facilitated } from "../../protocol/api/payments.ts";
import { AppError } from "../../protocol/errors.ts";
import { requirements } from "../../protocol/x402/messages.ts";
import { chainIdOf } from "../../protocol/x402/networks.ts";
import type { RequestParts } from "../http/read-request.ts";
import type { Platform } from "../platform.ts";
import { findKey } from "../vault/find-key.ts";
import type { Token } from "./caller.ts";

type Scoped = { [R in Route]: Api[R] extends { operation: string } ? R : never }[Route];
type Describe<R extends Route> = (
  parts: { params: Received<R, "params">; body: Received<R, "body"> },
  platform: Platform,
) => Action[] | Promise<Action[]>;

const orFirst = ({ chains }: Platform, chainId?: number): number => chainId ?? chains.get().id;

const relayTarget = field.onChain.extend({ contract: field.address });

function payment({ body }: { body: Facilitated }): Action[] {
  const terms = requirements.safeParse(body.paymentRequirements).data;
  return [{ chainId: chainIdOf(terms?.network ?? ""), contract: terms?.asset, payTo: terms?.payTo }];
}

/** What each request would do. A route that names an operation does not compile until it is here. */
const actions: { [R in Scoped]: Describe<R> } = {
  "POST /api/v1/keys": ({ body }) => [body],
  // The list itself leaves out the keys that the token may not read.
  "GET /api/v1/keys": () => [],
  "POST /api/v1/keys/:address/sign-message": async ({ params, body: { message, chainId } }, { db }) => [
    {
      key: await findKey(db, "api", params.address),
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
  ) => [{ key: await findKey(db, "api", params.address), chainId: domain.chainId, domain, primaryType }],
  "POST /api/v1/keys/:address/sign-transaction": async ({ params, body: { transaction } }, platform) => [
    {
      key: await findKey(platform.db, "api", params.address),
      chainId: orFirst(platform, transaction.chainId),
      contract: transaction.to,
      amount: formatEther(BigInt(transaction.value)),
      fee: formatEther(
        BigInt(transaction.gas) * BigInt(transaction.maxFeePerGas ?? transaction.gasPrice ?? 0),
      ),
    },
  ],
  "POST /api/v1/vouchers": ({ body }, platform) => [
    { chainId: orFirst(platform, body.chainId), contract: body.contract, amount: body.quantity },
  ],
  "POST /api/v1/vouchers/batch": ({ body: { chainId, contract, requests } }, platform) =>
    [...new Set(requests.map(({ quantity }) => quantity))].map((amount) => ({
      chainId: orFirst(platform, chainId),
      contract,
      amount,
    })),
  "POST /api/v1/relays": ({ body }, platform) => [
    { chainId: orFirst(platform, body.chainId), contract: body.contract },
  ],
  "POST /api/v1/relays/batch": ({ body }, platform) =>
    body.relays
      .map((relay) => relayTarget.safeParse(relay).data)
      .map((target) => ({ chainId: orFirst(platform, target?.chainId), contract: target?.contract })),
  "POST /api/x402/verify": payment,
  "POST /api/x402/settle": payment,
  "POST /api/v1/payments/redeem": payment,
  "GET /api/metrics": () => [],
  "GET /api/v1/problems": () => [],
  "POST /api/v1/payments/finish": () => [],
  "GET /api/v1/payments/assets/:address": () => [],
};

/** Refuses a request unless all of it is within the token's policies. */
export async function obeyPolicies(
  platform: Platform,
  token: Token,
  route: Route,
  parts: RequestParts,
): Promise<void> {
  const { operation }: Endpoint = api[route];
  if (!operation) return;
  const describe = actions[route as Scoped] as (
    parts: RequestParts,
    platform: Platform,
  ) => Action[] | Promise<Action[]>;
  const denial = findDenial(token.layers, operation, await describe(parts, platform));
  if (denial) throw new AppError("policy_denied", denial);
}
