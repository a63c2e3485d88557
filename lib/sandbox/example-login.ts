import { createHash, randomUUID } from "node:crypto";
import type { IncomingMessage, RequestListener } from "node:http";
import { json } from "node:stream/consumers";
import { jwtVerify, SignJWT } from "jose";
import { changeLogins, loadLogins } from "../features/wallets/logins.ts";
import type { Platform } from "../platform/platform.ts";
import { accessTokenKeysOf, toJwk } from "../protocol/access/access-token-keys.ts";
import { nowSeconds } from "../protocol/time.ts";
import { loginPage } from "./example-login-page.ts";

// The example login stands in for an operator's own, as an OIDC provider and as an auth endpoint. It takes any name,
// with no password.

const PATH = "/sandbox/login";
const ISSUER = "countersign-sandbox";
const AUDIENCE = "countersign";

export type ExampleLogin = {
  serve(app: RequestListener): RequestListener;
  /**
   * Saves the example login at the first start, and updates its port at later starts. An operator's own settings are
   * left alone.
   */
  register(platform: Platform, isFirstStart: boolean): Promise<void>;
};

export function exampleLogin(url: string, secret: string): ExampleLogin {
  const { publicKey, privateKey } = accessTokenKeysOf(`${PATH} ${secret}`);
  const jwk = toJwk(publicKey);
  const endpointKey = createHash("sha256").update(privateKey).digest("hex");

  function issueJwt(name: string, audience: string, nonce?: string): Promise<string> {
    return new SignJWT({ nonce, auth_time: nowSeconds() })
      .setProtectedHeader({ alg: "EdDSA" })
      .setJti(randomUUID())
      .setIssuer(ISSUER)
      .setAudience(audience)
      .setSubject(name)
      .setIssuedAt()
      .setExpirationTime("5m")
      .sign({ ...jwk, d: privateKey });
  }

  /** The auth endpoint: it says whose payload this is. */
  async function verify(request: IncomingMessage): Promise<Response> {
    if (request.headers["x-api-key"] !== endpointKey) return new Response(null, { status: 401 });
    const { payload } = (await json(request)) as { payload: string };
    return Response.json({ userId: (await jwtVerify(payload, jwk, { audience: "endpoint" })).payload.sub });
  }

  async function answer(request: IncomingMessage): Promise<Response> {
    const { pathname, searchParams: query } = new URL(request.url ?? "", url);
    if (pathname === `${PATH}/jwks`) return Response.json({ keys: [jwk] });
    if (pathname === `${PATH}/verify`) return verify(request);

    const name = query.get("name")?.trim();
    if (!name) return loginPage(query);
    const proof: Record<string, string> = query.has("client_id")
      ? { id_token: await issueJwt(name, AUDIENCE, query.get("nonce") ?? undefined) }
      : { payload: await issueJwt(name, "endpoint") };
    return Response.redirect(
      `${url}/login/callback#${new URLSearchParams({ ...proof, state: query.get("state") ?? "" })}`,
      303,
    );
  }

  return {
    serve: (app) => async (request, response) => {
      if (!request.url?.startsWith(PATH)) return app(request, response);
      const reply = await answer(request).catch(() => new Response(null, { status: 401 }));
      response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text());
    },
    async register(platform, isFirstStart) {
      const { jwt, auth_endpoint: endpoint } = await loadLogins(platform);
      const isExample = (saved = ""): boolean =>
        saved ? new URL(saved).pathname.startsWith(PATH) : isFirstStart;
      const loginUrl = url + PATH;
      await changeLogins(platform, {
        oidc: isExample(jwt?.jwksUrl)
          ? {
              name: "Example OIDC login",
              loginUrl,
              issuer: ISSUER,
              audience: AUDIENCE,
              jwksUrl: `${loginUrl}/jwks`,
            }
          : undefined,
        endpoint: isExample(endpoint?.url)
          ? {
              name: "Example game login",
              loginUrl,
              url: `${loginUrl}/verify`,
              headers: { "x-api-key": endpointKey },
            }
          : undefined,
      });
    },
  };
}
