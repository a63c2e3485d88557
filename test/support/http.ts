import type { Address, Hex } from "viem";
import { loginMessage } from "../../lib/protocol/signatures/login.ts";

export type Signer = { address: Address; signMessage(input: { message: string }): Promise<Hex> };

/** Calls routes such as "POST /api/v1/vouchers" with fixed headers. A string or bytes are sent as they are. */
export function httpClient(url: string, fixed: Record<string, string> = {}) {
  return async (route: string, body?: unknown, headers: Record<string, string> = {}) => {
    const [method, path] = route.split(" ");
    const isRaw = typeof body === "string" || body instanceof Uint8Array;
    const response = await fetch(url + path, {
      method,
      headers: { "content-type": "application/json", ...fixed, ...headers },
      body: isRaw ? (body as BodyInit) : JSON.stringify(body),
      redirect: "manual",
    });
    const text = await response.text();
    const isJson = text !== "" && response.headers.get("content-type")?.includes("json");
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  };
}

export type HttpClient = ReturnType<typeof httpClient>;

export const adminClient = ({ url, adminKey }: { url: string; adminKey: string }) =>
  httpClient(url, { authorization: `Bearer ${adminKey}` });

const cookiesOf = (headers: Headers) =>
  headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");

export async function freshMessage(url: string, address: Address, chainId = 31337) {
  const { nonce } = (await httpClient(url)("POST /api/v1/login/nonce")).body;
  return loginMessage({ origin: url, address, chainId, nonce });
}

/** Signs in as a browser does. Gives the session's user and a client with its cookie, or the refusal. */
export async function submitLogin(url: string, message: string, signature: string) {
  const csrf = await httpClient(url)("GET /api/auth/csrf");
  const form = new URLSearchParams({ ...csrf.body, message, signature, json: "true" });
  const reply = await httpClient(url)("POST /api/auth/callback/credentials", String(form), {
    "content-type": "application/x-www-form-urlencoded",
    cookie: cookiesOf(csrf.headers),
  });
  const client = httpClient(url, { cookie: cookiesOf(reply.headers), origin: url });
  const { user } = (await client("GET /api/auth/session")).body;
  return {
    client,
    cookie: cookiesOf(reply.headers),
    user,
    refusal: new URL(reply.body.url).searchParams.get("error"),
  };
}

export async function signIn(url: string, signer: Signer, chainId?: number) {
  const message = await freshMessage(url, signer.address, chainId);
  return submitLogin(url, message, await signer.signMessage({ message }));
}
