import { randomBytes } from "node:crypto";
import { and, eq, lt } from "drizzle-orm";
import type { Address, Hex } from "viem";
import { WALLET_SESSION_PREFIX, type WalletSession, walletSessions } from "../../platform/auth/schema.ts";
import type { Database } from "../../platform/db/database.ts";
import type { Platform } from "../../platform/platform.ts";
import { sha256 } from "../../platform/sha256.ts";
import { requireKey } from "../../platform/vault/require-key.ts";
import { vaultKeys } from "../../platform/vault/schema.ts";
import type { AuthResult, Credential } from "../../protocol/api/wallets.ts";
import { AppError } from "../../protocol/errors.ts";
import { MINUTE, nowSeconds, toIso } from "../../protocol/time.ts";
import { identifyUser, type User } from "./identify-user.ts";
import { embeddedWallets } from "./schema.ts";

/**
 * Hashes a JWT without its signature, because one signature has several encodings. An auth endpoint's payload may be
 * guessable, so no hash of it is stored.
 */
const credentialHashOf = (credential: Credential): string =>
  credential.strategy === "jwt" ? sha256(credential.jwt.split(".", 2).join(".")) : "";

async function walletOf(db: Database, { realm, userId }: User): Promise<Address | undefined> {
  const [wallet] = await db
    .select()
    .from(embeddedWallets)
    .where(and(eq(embeddedWallets.realm, realm), eq(embeddedWallets.userId, userId)));
  return wallet?.address;
}

export async function logIn(platform: Platform, credential: Credential): Promise<AuthResult> {
  const user = await identifyUser(platform, credential);
  const { realm, userId, email, exp } = user;
  const sessionToken = WALLET_SESSION_PREFIX + randomBytes(32).toString("hex");
  const key = platform.vault.newKey();

  return platform.db.transaction(async (tx) => {
    // When a user's first two logins race, the second waits here for the first, and its new key is discarded.
    const inserted = await tx
      .insert(embeddedWallets)
      .values({ realm, userId, address: key.address })
      .onConflictDoNothing()
      .returning();
    const isNewUser = inserted.length > 0;
    if (isNewUser) await tx.insert(vaultKeys).values({ ...key, kind: "user" });
    const address = (await walletOf(tx, user)) as Address;

    await tx.delete(walletSessions).where(lt(walletSessions.expiresAt, nowSeconds()));
    await tx.insert(walletSessions).values({
      tokenHash: sha256(sessionToken),
      address,
      strategy: credential.strategy,
      credentialHash: credentialHashOf(credential),
      expiresAt: exp,
    });
    return { address, token: sessionToken, email, expiresAt: toIso(exp), isNewUser };
  });
}

export async function logOut({ db }: Platform, { tokenHash }: WalletSession): Promise<void> {
  await db.delete(walletSessions).where(eq(walletSessions.tokenHash, tokenHash));
}

/**
 * Returns the wallet's private key. It takes a fresh login, so that a stolen or forgotten session is not enough. For
 * an auth endpoint, only the endpoint can tell whether a payload is fresh.
 */
export async function exportWallet(
  platform: Platform,
  session: WalletSession,
  credential: Credential,
): Promise<{ privateKey: Hex }> {
  const { db, vault } = platform;
  const user = await identifyUser(platform, credential);
  if ((await walletOf(db, user)) !== session.address) {
    throw new AppError("forbidden", "That login is someone else's. Log in as this wallet's user.");
  }
  if (user.loggedInAt === 0) {
    throw new AppError(
      "login_refused",
      'The login does not say when it was made. Its provider must put "auth_time" in the token.',
    );
  }
  if (
    user.loggedInAt !== undefined &&
    (!(user.loggedInAt > nowSeconds() - 5 * MINUTE) ||
      credentialHashOf(credential) === session.credentialHash)
  ) {
    throw new AppError(
      "login_refused",
      "Log in again. Exporting takes a new login, from the last five minutes.",
    );
  }
  return { privateKey: vault.exportKey(await requireKey(db, "user", session.address)) };
}
