import { lt, sql } from "drizzle-orm";
import { database } from "../../db/connection";
import { signInAttempts as attempts } from "../../db/schema";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { SignInAttempt } from "../models/sign-in-attempt";

/**
 * Runs `attempt` unless this client or this account has failed too often. It is counted first
 * and forgiven afterwards, so that guesses sent together cannot slip past the limit.
 */
export async function rateLimited<Result>(
  { client, email }: { client: string; email: string },
  attempt: () => Promise<Result>,
): Promise<Result> {
  const [byClient, byAccount] = [`client ${client}`, `account ${email}`];
  await SignInAttempt.expired().deleteAll();
  await count(byClient, limits.failedSignInsPerClient);
  await count(byAccount, limits.failedSignInsPerAccount);
  const result = await attempt();
  await SignInAttempt.where({ key: [byClient, byAccount] }).updateAll({ count: sql`count - 1` });
  return result;
}

async function count(key: string, limit: number): Promise<void> {
  const counted = await database()
    .insert(attempts)
    .values({ key })
    .onConflictDoUpdate({
      target: attempts.key,
      set: { count: sql`${attempts.count} + 1` },
      setWhere: lt(attempts.count, limit),
    })
    .returning();
  if (counted.length > 0) return;
  throw new Refusal(
    "tooOften",
    `Too many sign-ins have failed. Try again in ${limits.signInWindowMinutes} minutes.`,
  );
}

export async function forgetFailedSignIns(): Promise<void> {
  await SignInAttempt.deleteAll();
}
