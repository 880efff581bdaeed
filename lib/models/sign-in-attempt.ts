import { lt, sql } from "drizzle-orm";
import { database } from "../../db/connection";
import { signInAttempts as attempts } from "../../db/schema";
import { limits } from "../helpers/limits";
import { model } from "../scopes";

export const SignInAttempt = model(database, attempts)
  .scope("expired", (all) =>
    all.where(
      lt(attempts.since, sql`now() - make_interval(mins => ${limits.signInWindowMinutes})`),
    ),
  )
  .define();
