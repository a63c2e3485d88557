import { eq } from "drizzle-orm";
import { allowedOrigins, walletSessions } from "../../platform/auth/schema.ts";
import type { Database } from "../../platform/db/database.ts";
import type { Platform } from "../../platform/platform.ts";
import type {
  EndpointLogin,
  LoginChange,
  LoginSettings,
  OfferedLogin,
  OidcLogin,
  Strategy,
} from "../../protocol/api/wallets.ts";
import { embeddedWallets, logins } from "./schema.ts";

export type Logins = { jwt?: OidcLogin; auth_endpoint?: EndpointLogin };

export async function loadLogins({ db, vault }: Platform): Promise<Logins> {
  const rows = await db.select().from(logins).orderBy(logins.strategy);
  return Object.fromEntries(
    rows.map(({ strategy, sealedSettings }) => [
      strategy,
      JSON.parse(vault.unseal(strategy, sealedSettings).toString()),
    ]),
  );
}

export async function offeredLogins(platform: Platform): Promise<OfferedLogin[]> {
  const { jwt, auth_endpoint: endpoint } = await loadLogins(platform);
  return [
    ...(jwt?.loginUrl
      ? [{ strategy: "jwt", name: jwt.name, loginUrl: jwt.loginUrl, audience: jwt.audience } as const]
      : []),
    ...(endpoint?.loginUrl
      ? [{ strategy: "auth_endpoint", name: endpoint.name, loginUrl: endpoint.loginUrl } as const]
      : []),
  ];
}

export async function describeLogins(platform: Platform): Promise<LoginSettings> {
  const { db } = platform;
  const { jwt, auth_endpoint: saved } = await loadLogins(platform);
  return {
    oidc: jwt ?? null,
    endpoint: saved
      ? {
          name: saved.name,
          url: saved.url,
          loginUrl: saved.loginUrl,
          headerNames: Object.keys(saved.headers ?? {}),
        }
      : null,
    origins: (await db.select().from(allowedOrigins).orderBy(allowedOrigins.origin)).map(
      ({ origin }) => origin,
    ),
    wallets: await db.$count(embeddedWallets),
  };
}

export async function changeLogins(
  platform: Platform,
  { oidc, endpoint, origins }: LoginChange,
): Promise<LoginSettings> {
  const { jwt, auth_endpoint: saved } = await loadLogins(platform);
  // The saved headers hold a secret for one host, so they are kept only if the endpoint stays on that host.
  const isSameHost = endpoint && saved && new URL(endpoint.url).origin === new URL(saved.url).origin;

  async function save(
    tx: Database,
    strategy: Strategy,
    settings: object | null,
    keepSessions: unknown,
  ): Promise<void> {
    await tx.delete(logins).where(eq(logins.strategy, strategy));
    if (!keepSessions) await tx.delete(walletSessions).where(eq(walletSessions.strategy, strategy));
    if (!settings) return;
    const sealedSettings = platform.vault.seal(strategy, Buffer.from(JSON.stringify(settings)));
    await tx
      .insert(logins)
      .values({ strategy, sealedSettings })
      .onConflictDoUpdate({ target: logins.strategy, set: { sealedSettings } });
  }

  await platform.db.transaction(async (tx) => {
    if (oidc !== undefined) await save(tx, "jwt", oidc, oidc?.issuer === jwt?.issuer);
    if (endpoint !== undefined) {
      const headers = endpoint?.headers ?? (isSameHost ? saved.headers : undefined);
      await save(tx, "auth_endpoint", endpoint && { ...endpoint, headers }, isSameHost);
    }
    if (origins) await tx.delete(allowedOrigins);
    for (const origin of origins ?? [])
      await tx.insert(allowedOrigins).values({ origin }).onConflictDoNothing();
  });
  return describeLogins(platform);
}
