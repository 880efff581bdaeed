import { ne } from "drizzle-orm";
import { database } from "../../db/connection";
import { savedFilters } from "../../db/schema";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { validated } from "../helpers/validation";
import { label } from "../models/post-record";
import { SavedFilter } from "../models/saved-filter";
import type { Account } from "../models/viewer";
import { paramsFromScopes, type ScopeArray } from "../scopes";

const nameRule = label("name", limits.nameCharacters);

/** Replaces any filter that the account has saved under the same name. */
export async function saveFilter(
  account: Account,
  givenName: unknown,
  scopes: readonly ScopeArray[],
): Promise<void> {
  const name = validated(nameRule, givenName);
  const most = limits.savedFiltersPerAccount;
  if ((await SavedFilter.of(account).where(ne(savedFilters.name, name)).count()) >= most) {
    throw new Refusal("invalid", `You have ${most} saved filters. Remove one first.`);
  }
  const query = paramsFromScopes(scopes);
  await database()
    .insert(savedFilters)
    .values(SavedFilter.of(account).build({ name, query }))
    .onConflictDoUpdate({ target: [savedFilters.userId, savedFilters.name], set: { query } });
}

export async function forgetFilter(account: Account, name: unknown): Promise<void> {
  await SavedFilter.of(account)
    .where({ name: validated(nameRule, name) })
    .deleteAll();
}
