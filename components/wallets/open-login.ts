import type { Credential, OfferedLogin, Strategy } from "@/lib/protocol/api/wallets.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { askConsent } from "./consent.ts";

export const CALLBACK_PATH = "/login/callback";

/**
 * The callback page sends its result on this channel. A login page can cut `window.opener`, but it cannot cut
 * a BroadcastChannel.
 */
export const channelOf = (state: string): BroadcastChannel =>
  new BroadcastChannel(`countersign.login.${state}`);

export const credentialOf = (strategy: Strategy, proof: string): Credential =>
  strategy === "jwt" ? { strategy, jwt: proof } : { strategy, payload: proof };

/**
 * Opens the login page in a popup. With `forceLogin`, the user must log in again even if the provider
 * remembers them.
 */
export async function openLogin(
  { strategy, name, loginUrl, audience = "" }: OfferedLogin,
  forceLogin = false,
): Promise<Credential> {
  const state = crypto.randomUUID();
  const url = new URL(loginUrl);
  const query = {
    redirect_uri: location.origin + CALLBACK_PATH,
    state,
    ...(strategy === "jwt" && {
      client_id: audience,
      response_type: "id_token",
      scope: "openid",
      nonce: state,
    }),
    ...(forceLogin && { prompt: "login", max_age: "0" }),
  };
  for (const [key, value] of Object.entries(query)) url.searchParams.set(key, value);

  const channel = channelOf(state);
  const answered = new Promise<string>((resolve) =>
    channel.addEventListener("message", ({ data }) => resolve(data)),
  );
  const open = (): unknown => window.open(url, "countersign-login", "popup,width=460,height=640");
  open();
  // While the popup is open, a dialog lets the user cancel, or reopen a popup that was blocked or closed.
  const waiting = askConsent(
    {
      title: `Log in with ${name}`,
      sentence: "Go on in the window that opened.",
      action: "Open it again",
      onAction: open,
    },
    answered,
  );
  const fragment = await Promise.race([answered, waiting.then(() => "")]).finally(() => channel.close());

  const answer = new URLSearchParams(fragment);
  const proof = answer.get(strategy === "jwt" ? "id_token" : "payload");
  if (proof) return credentialOf(strategy, proof);
  throw new AppError(
    "login_refused",
    `The login was not finished. ${answer.get("error_description") ?? answer.get("error") ?? ""}`.trim(),
  );
}
