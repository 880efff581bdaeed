import { z } from "zod";
import { Refusal } from "../helpers/errors";
import { validated } from "../helpers/validation";
import { clientAddress } from "../http/client-address";
import { Session } from "../models/session";
import type { Viewer } from "../models/viewer";
import { rateLimited } from "./attempts";
import { auth, COOKIE_PREFIX } from "./auth";
import { emailRule } from "./users";

const signInForm = z.object({ email: emailRule, password: z.string("password is missing") });

/**
 * Whether a request claims to be signed in. This lets anonymous requests skip the session query.
 */
function hasSessionCookie(cookies: string | null | undefined): boolean {
  return cookies?.includes(`${COOKIE_PREFIX}.session_token=`) ?? false;
}

export async function viewerOf(headers: Headers): Promise<Viewer> {
  if (!hasSessionCookie(headers.get("cookie"))) return null;
  const session = await (await auth()).api.getSession({ headers });
  return session && { id: session.user.id, name: session.user.name };
}

/** Gives the response headers that start the session. */
export async function signIn(form: unknown, headers = new Headers()): Promise<Headers> {
  const body = validated(signInForm, form);
  const { api } = await auth();
  return rateLimited({ client: clientAddress(headers), email: body.email }, async () => {
    const response = await api.signInEmail({ body, asResponse: true });
    if (!response.ok) throw new Refusal("signedOut", "The email address or password is wrong.");
    return cookiesIn(response);
  });
}

/** Ends the session, and gives the response headers that clear its cookie. */
export async function signOut(headers: Headers): Promise<Headers> {
  const { api } = await auth();
  // Better Auth would clear the cookie, and report success, even if the session lived on.
  const current = await api.getSession({ headers });
  if (current) await Session.where({ id: current.session.id }).deleteAll();
  if (await viewerOf(headers)) throw new Error("The database did not delete the session.");
  return cookiesIn(await api.signOut({ headers, asResponse: true }));
}

function cookiesIn({ headers }: Response): Headers {
  return new Headers(headers.getSetCookie().map((cookie) => ["set-cookie", cookie]));
}
