import { z } from "zod";
import { transaction } from "../../db/connection";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { invalidFields, validated } from "../helpers/validation";
import { label } from "../models/post-record";
import { SiteValue } from "../models/site-value";
import { User } from "../models/user";
import type { Account } from "../models/viewer";
import { forgetFailedSignIns } from "./attempts";
import { auth } from "./auth";
import { keptSecret } from "./secrets";

const SETUP_TOKEN = "setup_token";

const EMAIL_RULE = "email must be an address such as name@example.com";
export const emailRule = z
  .string(EMAIL_RULE)
  .trim()
  .toLowerCase()
  .pipe(z.email(EMAIL_RULE).max(254, EMAIL_RULE));

const { shortestPassword, longestPassword } = limits;
const PASSWORD_RULE = `password must have ${shortestPassword} to ${longestPassword} characters`;
export const passwordRule = z
  .string(PASSWORD_RULE)
  .min(shortestPassword, PASSWORD_RULE)
  .max(longestPassword, PASSWORD_RULE);

export const newUser = z.object({
  name: label("name", limits.nameCharacters),
  email: emailRule,
  password: passwordRule,
});

export async function addUser(given: unknown): Promise<void> {
  const { name, email, password } = validated(newUser, given);
  const { internalAdapter: store, password: passwords } = await (await auth()).$context;
  const hash = await passwords.hash(password);
  await transaction(async () => {
    if (await User.exists({ email })) throw invalidFields({ email: `${email} has an account.` });
    const { id } = await store.createUser({ name, email }, { method: "email-password" });
    await store.linkAccount({
      userId: id,
      accountId: id,
      providerId: "credential",
      password: hash,
    });
    await SiteValue.where({ name: SETUP_TOKEN }).deleteAll();
  });
}

/** Also signs the account out everywhere, and lifts any pause on signing in. */
export async function resetPassword(email: string, password: string): Promise<void> {
  const { id } = await userWith(email);
  const { internalAdapter: store, password: passwords } = await (await auth()).$context;
  const hash = await passwords.hash(validated(passwordRule, password));
  await transaction(async () => {
    await store.updatePassword(id, hash);
    await store.deleteUserSessions(id);
    await forgetFailedSignIns();
  });
}

/** Changes the name that the account's new posts start with, and gives that name. */
export async function renameUser({ id }: Account, given: unknown): Promise<string> {
  const { name } = validated(newUser.pick({ name: true }), given);
  await User.where({ id }).updateAll({ name });
  return name;
}

/** Deletes the account, and keeps its posts. */
export async function removeUser(email: string): Promise<void> {
  await User.where({ id: (await userWith(email)).id }).deleteAll();
}

async function userWith(email: string): Promise<{ id: string }> {
  const user = await User.findBy({ email: validated(emailRule, email) });
  if (!user) throw new Refusal("invalid", `No account has the address ${email}.`);
  return user;
}

/** The token that makes the first account, for as long as there is none. */
export async function setupToken(): Promise<string | undefined> {
  return (await User.exists()) ? undefined : keptSecret(SETUP_TOKEN);
}

export async function isSetupToken(token: string): Promise<boolean> {
  const isWellFormed = /^[\w-]+$/.test(token);
  if (!isWellFormed || (await User.exists())) return false;
  return SiteValue.exists({ name: SETUP_TOKEN, value: token });
}

export async function addFirstUser(token: string, given: unknown): Promise<void> {
  // Loading auth stores its secret, so do it before the transaction, which might roll back.
  await auth();
  await transaction(async () => {
    // If two requests race, only one deletes the token.
    const isFirst =
      (await isSetupToken(token)) && (await SiteValue.where({ name: SETUP_TOKEN }).deleteAll()) > 0;
    if (!isFirst) throw new Refusal("signedOut", "This link has been used, or is not valid.");
    await addUser(given);
  });
}
