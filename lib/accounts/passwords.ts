import { ne } from "drizzle-orm";
import { z } from "zod";
import { transaction } from "../../db/connection";
import { sessions } from "../../db/schema";
import { Refusal } from "../helpers/errors";
import { invalidFields, validated } from "../helpers/validation";
import { clientAddress } from "../http/client-address";
import { Session } from "../models/session";
import { rateLimited } from "./attempts";
import { auth } from "./auth";
import { passwordRule } from "./users";

const passwordForm = z.object({
  currentPassword: z.string("the current password is missing"),
  newPassword: passwordRule,
});

/**
 * Changes the password of the account that `headers` are signed in to, and ends its other sessions.
 * A wrong current password counts as a failed sign-in.
 */
export async function changePassword(form: unknown, headers: Headers): Promise<void> {
  const { currentPassword, newPassword } = validated(passwordForm, form);
  const { api, $context } = await auth();
  const { internalAdapter: store, password: passwords } = await $context;
  const current = await api.getSession({ headers });
  if (!current) throw new Refusal("signedOut", "You are not signed in.");
  const { user, session } = current;

  await rateLimited({ client: clientAddress(headers), email: user.email }, async () => {
    const hash = (await store.findAccounts(user.id))[0]?.password;
    if (hash && (await passwords.verify({ hash, password: currentPassword }))) return;
    throw invalidFields({ currentPassword: "The current password is wrong." });
  });
  const hash = await passwords.hash(newPassword);
  await transaction(async () => {
    await store.updatePassword(user.id, hash);
    await Session.where({ userId: user.id }).where(ne(sessions.id, session.id)).deleteAll();
  });
}
