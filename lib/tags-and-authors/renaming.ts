import { z } from "zod";
import { transaction, withoutTimeout } from "../../db/connection";
import { assertConfirmed } from "../helpers/confirmation";
import { limits } from "../helpers/limits";
import { slugForName } from "../helpers/text";
import { invalidFields, validated } from "../helpers/validation";
import { label } from "../models/post-record";
import { RecordNotFoundError } from "../scopes";
import { type Named, type NameKind, replacePendingTag, TAG } from "./kinds";

// None of this counts as editing a post: the posts keep their dates, and samples stay samples.

const renameForm = z.object({ name: label("the name", limits.nameCharacters) });
const mergeForm = z.object({ into: label("the name", limits.nameCharacters) });

export interface Counted extends Named {
  /** How many posts and pages have it, with those in the trash. */
  readonly count: number;
}

export interface Merge {
  readonly source: Counted;
  readonly target: Counted;
}

export async function findNamed(kind: NameKind, slug: string): Promise<Counted> {
  const found = await counted(kind, slug);
  if (!found) throw new RecordNotFoundError();
  return found;
}

/** Gives a new name. If posts have that name already, nothing changes: that takes a merge. */
export function rename(
  kind: NameKind,
  slug: string,
  form: unknown,
): Promise<{ renamed: Named } | { takenBy: Named }> {
  const { name } = validated(renameForm, form);
  const newSlug = slugForName(name);
  return locking(kind, [slug, newSlug], async () => {
    const named = await findNamed(kind, slug);
    const other = newSlug === slug ? null : await counted(kind, newSlug);
    if (other && other.count > 0) return { takenBy: other };
    if (other) await absorb(kind, other, named);
    return { renamed: await setName(kind, slug, { id: named.id, slug: newSlug, name }) };
  });
}

/** The merge that a form asks for. Its field `into` is the name of the one that stays. */
export async function findMerge(kind: NameKind, slug: string, form: unknown): Promise<Merge> {
  const { into } = validated(mergeForm, form);
  const source = await findNamed(kind, slug);
  const target = await counted(kind, slugForName(into));
  if (!target) throw invalidFields({ into: `No ${kind.noun} is called “${into}”.` });
  if (target.id === source.id) {
    throw invalidFields({ into: `“${into}” is this ${kind.noun}. Name another.` });
  }
  return { source, target };
}

/** Runs only if the source still has as many posts as the author was shown. */
export function merge(
  kind: NameKind,
  slug: string,
  form: unknown,
  confirmedCount: number,
): Promise<Merge> {
  const { into } = validated(mergeForm, form);
  return locking(kind, [slug, slugForName(into)], async () => {
    const { source, target } = await findMerge(kind, slug, form);
    assertConfirmed(source.count, confirmedCount);
    // Only posts that change their row are rewritten, so the row with more of them stays.
    const [kept, absorbed] = source.count > target.count ? [source, target] : [target, source];
    await absorb(kind, absorbed, kept);
    await setName(kind, slug, { ...target, id: kept.id });
    return { source, target };
  });
}

/** Takes a tag off all its posts. Runs only if it has as many as the author was shown. */
export function deleteTag(slug: string, confirmedCount: number): Promise<Counted> {
  return locking(TAG, [slug], async () => {
    const tag = await findNamed(TAG, slug);
    assertConfirmed(tag.count, confirmedCount);
    await TAG.where({ id: tag.id }).deleteAll();
    await replacePendingTag(slug);
    return tag;
  });
}

async function counted(kind: NameKind, slug: string): Promise<Counted | null> {
  const row = await kind.where({ slug }).first();
  return row && { id: row.id, slug, name: row.name, count: await kind.countPosts(row.id) };
}

/** While a row is locked no post can take its name, so the counts that `work` reads stay true. */
function locking<Result>(
  kind: NameKind,
  slugs: string[],
  work: () => Promise<Result>,
): Promise<Result> {
  return withoutTimeout(() =>
    transaction(async () => {
      // Always in one order, so that two merges cannot wait for each other.
      for (const slug of slugs.toSorted()) await kind.where({ slug }).lock();
      return work();
    }),
  );
}

async function absorb(kind: NameKind, absorbed: Named, kept: Named): Promise<void> {
  await kind.move(absorbed.id, kept.id);
  await kind.where({ id: absorbed.id }).deleteAll();
}

/** An old slug leads to a row and not to another slug, so a chain of renames is one hop. */
async function setName(kind: NameKind, oldSlug: string, named: Named): Promise<Named> {
  const { id, slug, name } = named;
  await kind.where({ id }).updateAll({ slug, name });
  if (slug !== oldSlug) await kind.redirect(oldSlug, id);
  await kind.replaceCopies(oldSlug, name);
  return named;
}
