import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import { ConcurrencyLimit } from "../../lib/helpers/concurrency-limit";
import { limits } from "../../lib/helpers/limits";
import { oncePerProcess } from "../../lib/helpers/once-per-process";
import { database } from "./transactions";

const listLimits = oncePerProcess(
  "list limits",
  () => new WeakMap<PostgresJsDatabase, ConcurrencyLimit>(),
);

/** Runs `work`, which loads a list, under a limit, so that slow lists never take every connection. */
export function withConcurrencyLimit<Result>(work: () => Promise<Result>): Promise<Result> {
  const limit =
    listLimits.get(database()) ??
    new ConcurrencyLimit(limits.listsAtOnce, limits.querySeconds, limits.listsWaiting);
  listLimits.set(database(), limit);
  return limit.run(work);
}
