import { sql } from "drizzle-orm";
import { z } from "zod";
import { database, transaction, withoutTimeout } from "../../db/connection";
import { posts } from "../../db/schema";
import { assertConfirmed, type PostSet, postSetOf } from "../confirmations";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { slugForName } from "../helpers/text";
import { invalidFields, validated } from "../helpers/validation";
import { label } from "../models/post-record";
import { RecordNotFoundError } from "../scopes";
import { type Named, type NameKind, replacePendingTag, TAG } from "./kinds";
import { Namesakes } from "./namesakes";

// None of this counts as editing a post: the posts keep their dates, and samples stay samples.

const renameForm = z.object({ name: label("the name", limits.nameCharacters) });
const mergeForm = z.object({ into: label("the name", limits.nameCharacters) });

/** A tag or an author with its posts, which include pages and the trash. */
export interface Counted extends Named, Required<PostSet> {}

/** What was on the author's screen. A program may leave out the name. */
export interface Shown extends PostSet {
  readonly name?: string | undefined;
}

export interface Merge {
  readonly source: Counted;
  readonly target: Counted;
}

export async function findNamed(kind: NameKind, slug: string): Promise<Counted> {
  const row = await kind.where({ slug }).first();
  if (!row) throw new RecordNotFoundError();
  return counted(kind, row);
}

/** Gives a new name. If posts have that name already, nothing changes: that takes a merge. */
export function rename(
  kind: NameKind,
  slug: string,
  form: unknown,
  shown?: Shown,
): Promise<{ renamed: Named } | { takenBy: Named }> {
  const { name } = validated(renameForm, form);
  return changing(kind, { slug, shown, otherName: name }, async (named) => {
    const namesakes = await Namesakes.of(kind, [name]);
    const other = namesakes.called(name);
    if (other && other.id !== named.id) {
      if (await kind.postsOf(other.id).exists()) return { takenBy: other };
      await absorb(kind, other, named);
    }
    const keepsSlug = slugForName(name) === slugForName(named.name);
    const newSlug = keepsSlug ? slug : (other?.slug ?? namesakes.freeSlug(name));
    const renamed = { id: named.id, slug: newSlug, name };
    await setName(kind, named, renamed);
    return { renamed };
  });
}

/** The merge that a form asks for. Its field `into` is the name of the one that stays. */
export async function findMerge(kind: NameKind, slug: string, form: unknown): Promise<Merge> {
  const { into } = validated(mergeForm, form);
  const source = await findNamed(kind, slug);
  const target = (await Namesakes.of(kind, [into])).called(into);
  if (!target) throw invalidFields({ into: `No ${kind.noun} is called “${into}”.` });
  if (target.id === source.id) {
    throw invalidFields({ into: `“${into}” is this ${kind.noun}. Name another.` });
  }
  return { source, target: await counted(kind, target) };
}

export function merge(kind: NameKind, slug: string, form: unknown, shown: Shown): Promise<Merge> {
  const { into } = validated(mergeForm, form);
  return changing(kind, { slug, shown, otherName: into }, async () => {
    const { source, target } = await findMerge(kind, slug, form);
    // Only posts that change their row are rewritten, so the row with more of them stays.
    const [kept, absorbed] = source.count > target.count ? [source, target] : [target, source];
    await absorb(kind, absorbed, kept);
    await setName(kind, source, { ...target, id: kept.id });
    return { source, target };
  });
}

/** Takes a tag off all its posts. */
export function deleteTag(slug: string, shown: Shown): Promise<Named> {
  return changing(TAG, { slug, shown }, async (tag) => {
    // An editor that is open on one of them must learn of this, or its next save brings the tag back.
    await TAG.postsOf(tag.id).updateAll({ revision: sql`${posts.revision} + 1` });
    await TAG.where({ id: tag.id }).deleteAll();
    await replacePendingTag(tag.name);
    return tag;
  });
}

/**
 * Gives a row its new name and slug, and leads the old ones to it. They lead to a row and not to
 * another slug, so a chain of renames is one hop.
 */
export async function setName(kind: NameKind, old: Named, named: Named): Promise<void> {
  const { id, slug, name } = named;
  if (slug === old.slug && name === old.name) return;
  await kind.where({ id }).updateAll({ slug, name });
  const target = sql.identifier(kind.redirectTarget.name);
  await database().execute(sql`
    insert into ${kind.redirects} as earlier (slug, names, ${target})
    values (${old.slug}, array[${old.name}], ${id})
    on conflict (slug) do update set ${target} = ${id}, names = excluded.names
      || case when earlier.${target} = ${id} then array_remove(earlier.names, ${old.name}) end`);
  await kind.replaceCopies(old.name, name);
}

async function counted(kind: NameKind, { id, slug, name }: Named): Promise<Counted> {
  return { id, slug, name, ...(await postSetOf(kind.postsOf(id))) };
}

interface Change {
  readonly slug: string;
  readonly shown: Shown | undefined;
  /** The name that it is to get, which another may have. */
  readonly otherName?: string;
}

/** Runs `work` only if the tag or author is still as it was shown. No post can take it meanwhile. */
function changing<Result>(
  kind: NameKind,
  { slug, shown, otherName }: Change,
  work: (named: Named) => Promise<Result>,
): Promise<Result> {
  async function checkAndWork(): Promise<Result> {
    const other = otherName && (await Namesakes.of(kind, [otherName])).called(otherName);
    // Always in one order, so that two merges cannot wait for each other.
    for (const each of other ? [slug, other.slug].sort() : [slug]) {
      await kind.where({ slug: each }).lock();
    }
    const named =
      (await kind.where({ slug }).first()) ?? (await kind.where({}).onceAt(slug).first());
    if (!named) throw new RecordNotFoundError();
    if (named.slug !== slug || named.name !== (shown?.name ?? named.name)) {
      const now = `This ${kind.noun} is now called “${named.name}”`;
      throw new Refusal("conflict", `${now}, so nothing was done. Reload the page.`);
    }
    if (shown) await assertConfirmed(kind.postsOf(named.id), shown);
    return work(named);
  }
  return withoutTimeout(() => transaction(checkAndWork, { isolationLevel: "repeatable read" }));
}

async function absorb(kind: NameKind, absorbed: Named, kept: Named): Promise<void> {
  await kind.move(absorbed.id, kept.id);
  await kind.where({ id: absorbed.id }).deleteAll();
}
