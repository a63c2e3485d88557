import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { exportJWK, generateKeyPair } from "jose";
import Provider from "oidc-provider";

const CALLBACK = "https://app.invalid/callback";

export async function newSigningKey(kid: string) {
  const pair = await generateKeyPair("RS256", { extractable: true });
  return { ...pair, jwk: { ...(await exportJWK(pair.privateKey)), kid, alg: "RS256", use: "sig" } };
}

/** The real `oidc-provider` on loopback, with the clients "game" and "other". It signs with its first key. */
export async function startOidc(keys: object[]) {
  let handle: ReturnType<Provider["callback"]>;
  const server = createServer((request, response) => handle(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  function setKeys(current: object[]) {
    const client = {
      redirect_uris: [CALLBACK],
      response_types: ["id_token"],
      grant_types: ["implicit"],
      token_endpoint_auth_method: "none",
    };
    handle = new Provider(issuer, {
      clients: ["game", "other"].map((client_id) => ({ ...client, client_id })),
      jwks: { keys: current },
      cookies: { keys: ["a key for this test's cookies"] },
      findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub }) }),
      ttl: { IdToken: 600, Interaction: 600, Session: 600, Grant: 600 },
    }).callback();
  }
  setKeys(keys);

  /** Goes through its login and consent pages, and reads the ID token from the redirect without following it. */
  async function logIn(login: string, client_id = "game") {
    const cookies = new Map<string, string>();
    const prompts = ["login", "consent"];
    let url = `${issuer}/auth?${new URLSearchParams({ client_id, redirect_uri: CALLBACK, response_type: "id_token", scope: "openid", nonce: crypto.randomUUID() })}`;
    while (url.startsWith(issuer)) {
      const body = url.includes("/interaction/")
        ? new URLSearchParams({ prompt: prompts.shift() ?? "", login })
        : undefined;
      const response = await fetch(url, {
        method: body ? "POST" : "GET",
        body,
        headers: { cookie: [...cookies.values()].join("; ") },
        redirect: "manual",
      });
      if (!response.headers.has("location")) throw new Error(await response.text());
      for (const cookie of response.headers.getSetCookie())
        cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
      url = new URL(response.headers.get("location") ?? "", issuer).href;
    }
    return new URLSearchParams(new URL(url).hash.slice(1)).get("id_token") ?? "";
  }

  return {
    issuer,
    jwksUrl: `${issuer}/jwks`,
    setKeys,
    logIn,
    stop: () => server.close().closeAllConnections(),
  };
}
