import type { NextAuthOptions } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import type { Logger } from "pino";
import type { Address } from "viem";
import { deriveKey } from "../config/derive-key.ts";
import { toAppError } from "../http/to-app-error.ts";
import { isOperator, type Login } from "./login.ts";
import { closeSession, isSessionOpen, openSession, SESSION_LIFETIME } from "./sessions.ts";
import { type LoginParts, verifyLogin } from "./verify-login.ts";

declare module "next-auth" {
  interface User {
    login: Login;
  }
  interface Session {
    user: { address: Address; isOperator: boolean };
  }
}

declare module "next-auth/jwt" {
  interface JWT {
    sessionId: string;
    login: Login;
  }
}

export type AuthParts = LoginParts & { log: Logger };

/** Configures next-auth for Sign-In with Ethereum. */
export function authOptions(parts: AuthParts): NextAuthOptions {
  const { config, db, log } = parts;
  return {
    secret: deriveKey(config.secret, "session").toString("hex"),
    session: { strategy: "jwt", maxAge: SESSION_LIFETIME },
    pages: { signIn: "/", error: "/" },
    providers: [
      Credentials({
        name: "Ethereum",
        credentials: { message: {}, signature: {} },
        async authorize(credentials) {
          try {
            const login = await verifyLogin(
              parts,
              String(credentials?.message),
              String(credentials?.signature),
            );
            return { id: login.address, login };
          } catch (error) {
            // next-auth shows the browser the message of whatever is thrown here.
            throw toAppError(error, log);
          }
        },
      }),
    ],
    callbacks: {
      async jwt({ token, user }) {
        if (user) return { login: user.login, sessionId: await openSession(db) };
        if (await isSessionOpen(db, token.sessionId)) return token;
        throw new Error("The login has ended.");
      },
      // Operator status is worked out on each request, so that removing an operator takes effect at once.
      session: ({ session, token: { login } }) => ({
        expires: session.expires,
        user: { address: login.address, isOperator: isOperator(config.operators, login) },
      }),
    },
    events: { signOut: ({ token }) => closeSession(db, token.sessionId) },
    // A cookie from another sandbox on this host fails to decrypt, which only means "signed out".
    logger: { error: (code) => log.debug(code), warn: (code) => log.debug(code) },
  };
}
