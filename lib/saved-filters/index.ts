import { ne } from "drizzle-orm";
import { database } from "../../db/connection";
import { savedFilters } from "../../db/schema";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { validated } from "../helpers/validation";
import type { Undo } from "../http/flash";
import { label } from "../models/post-record";
import { SavedFilter } from "../models/saved-filter";
import type { Account } from "../models/viewer";
import { paramsFromScopes, type ScopeArray } from "../scopes";

const nameRule = label("name", limits.nameCharacters);

export interface NamedFilter {
  readonly name: string;
  readonly query: string;
}

/** Gives the other filter that had this name, if it replaces one. */
export async function saveFilter(
  account: Account,
  givenName: unknown,
  scopes: readonly ScopeArray[],
): Promise<NamedFilter | null> {
  const name = validated(nameRule, givenName);
  const most = limits.savedFiltersPerAccount;
  if ((await SavedFilter.of(account).where(ne(savedFilters.name, name)).count()) >= most) {
    throw new Refusal("invalid", `You have ${most} saved filters. Remove one first.`);
  }
  const query = paramsFromScopes(scopes);
  const replaced = await SavedFilter.of(account).whereNot({ query }).findBy({ name });
  await database()
    .insert(savedFilters)
    .values(SavedFilter.of(account).build({ name, query }))
    .onConflictDoUpdate({ target: [savedFilters.userId, savedFilters.name], set: { query } });
  return replaced;
}

/** Gives the filter that had this name, if there was one. */
export async function forgetFilter(account: Account, name: unknown): Promise<NamedFilter | null> {
  const named = SavedFilter.of(account).where({ name: validated(nameRule, name) });
  const forgotten = await named.first();
  await named.deleteAll();
  return forgotten;
}

/** The form that saves a filter again. */
export function undoFor({ name, query }: NamedFilter): Undo {
  return { action: "/api/saved-filters", fields: [["name", name], ...new URLSearchParams(query)] };
}
