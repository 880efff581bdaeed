import type { Auth } from "better-auth";
import { database } from "../../db/connection";
import { credentials, sessions, users, verifications } from "../../db/schema";
import { limits } from "../helpers/limits";
import { oncePerProcess } from "../helpers/once-per-process";
import { siteUrl } from "../http/site-url";
import { keptSecret } from "./secrets";

export const COOKIE_PREFIX = "blog";

const cache = oncePerProcess<{ auth?: Auth }>("auth", () => ({}));

/** Better Auth, loaded on first use. Its HTTP routes are not mounted, so nobody can sign up. */
export async function auth(): Promise<Auth> {
  cache.auth ??= await createAuth();
  return cache.auth;
}

async function createAuth(): Promise<Auth> {
  const { betterAuth } = await import("better-auth/minimal");
  const { drizzleAdapter } = await import("better-auth/adapters/drizzle");
  // The proxy resolves database() on each use, so that it follows transactions and reconnects.
  const current = new Proxy({}, { get: (_, member) => Reflect.get(database(), member) });
  const schema = {
    user: users,
    session: sessions,
    account: credentials,
    verification: verifications,
  };
  return betterAuth<Auth["options"]>({
    baseURL: siteUrl(),
    secret: await keptSecret("session_secret"),
    database: drizzleAdapter(current, { provider: "pg", schema }),
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      maxPasswordLength: limits.longestPassword,
    },
    // A server component cannot renew a cookie.
    session: { expiresIn: limits.signInDays * 86_400, disableSessionRefresh: true },
    advanced: { cookiePrefix: COOKIE_PREFIX, ipAddress: { disableIpTracking: true } },
    // Its logger would print a failed query's values. The error is also thrown, and logged without
    // them.
    logger: { disabled: true },
    telemetry: { enabled: false },
  });
}
