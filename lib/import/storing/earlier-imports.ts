import { lte, sql } from "drizzle-orm";
import { posts, redirects } from "../../../db/schema";
import { fold } from "../../helpers/text";
import { type FullPost, Post } from "../../models/post";
import type { IncomingPost } from "./batches";
import { isAnyOf } from "./queries";

// A post that was imported before is known by its import key, a digest of its slug, title and date.
// But an earlier release may have read one of those differently: a date in the wrong time zone, say.
// So a post from another engine is also compared with the stored posts that share a name with it.

/** Further apart than any two time zones. */
const SAME_DAY_MS = 27 * 60 * 60 * 1000;
const OPENING_CHARACTERS = 4000;
/** The share of their words that two versions of one text have in common. */
const SIMILAR = 0.8;

export type StoredMatch = Pick<FullPost, "id" | "slug" | "kind" | "title" | "status">;

interface Candidate extends StoredMatch {
  readonly publishedAt: Date | null;
  readonly opening: string;
  readonly aliases: string[];
}

const brief = Post.withPages().select("id", "slug", "kind", "title", "status");

export class EarlierImports {
  /** The stored posts that are already known to be some other post of this source. */
  private readonly claimed = new Set<number>();

  constructor(private readonly lastOldId: number) {}

  /** The stored post that each of `batch` is, if any, by import key. */
  async matchesFor(batch: IncomingPost[]): Promise<Map<string, StoredMatch>> {
    const keys = batch.map((post) => post.importKey);
    const found = await brief.select("importKey").where(isAnyOf(posts.importKey, keys));
    const matches = new Map<string, StoredMatch>(found.map((post) => [post.importKey ?? "", post]));
    const foreign = batch.filter(({ site }) => site);
    if (foreign.length === 0 || this.lastOldId === 0) return matches;

    for (const { id } of found) this.claimed.add(id);
    const unknown = foreign.filter(({ importKey }) => !matches.has(importKey));
    const byName = await this.candidatesFor(unknown);
    const pairs = unknown.flatMap((post) =>
      [...new Set(namesOf(post).flatMap((name) => byName.get(name) ?? []))].map((stored) => ({
        post,
        stored,
        score: likeness(post, stored),
      })),
    );
    for (const { post, stored } of pairs
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score)) {
      if (matches.has(post.importKey) || this.claimed.has(stored.id)) continue;
      matches.set(post.importKey, stored);
      this.claimed.add(stored.id);
    }
    return matches;
  }

  /** The posts from earlier imports that have a title, slug or old address of `batch`, by that name. */
  private async candidatesFor(batch: IncomingPost[]): Promise<Map<string, Candidate[]>> {
    const byName = new Map<string, Candidate[]>();
    if (batch.length === 0) return byName;
    const [titles, slugs] = [batch.map(({ title }) => title), batch.map(({ slug }) => slug)];
    const paths = batch.flatMap(({ aliases }) => aliases);
    const candidates = await brief
      .select("publishedAt", {
        opening: sql<string>`left(${posts.body}, ${OPENING_CHARACTERS})`,
        aliases: sql<string[]>`array(select path from ${redirects} where post_id = posts.id)`,
      })
      .where(lte(posts.id, this.lastOldId))
      .where({ isSample: false })
      .whereNot({ importKey: null })
      .where(sql`${posts.id} in (
        ${Post.where(isAnyOf(posts.title, titles)).select("id")}
        union ${Post.withPages().where(isAnyOf(posts.slug, slugs)).select("id")}
        union select post_id from ${redirects} where ${isAnyOf(redirects.path, paths)})`);
    for (const candidate of candidates) {
      for (const name of namesOf(candidate))
        byName.set(name, [...(byName.get(name) ?? []), candidate]);
    }
    return byName;
  }
}

function namesOf({
  title,
  slug,
  aliases,
}: Pick<Candidate, "title" | "slug" | "aliases">): string[] {
  return [
    `title ${wordsIn(title).join(" ") || title}`,
    `slug ${slug}`,
    ...aliases.map((path) => `address ${path}`),
  ];
}

/** 0 unless three of the five agree: the title, the slug, an old address, the date and the text. */
function likeness(post: IncomingPost, stored: Candidate): number {
  const theirs = new Set(namesOf(stored));
  const shared = new Set(
    namesOf(post)
      .filter((name) => theirs.has(name))
      .map((name) => name.split(" ")[0]),
  );
  const date = post.publishedAt ?? post.scheduledAt;
  const apart =
    date && stored.publishedAt ? Math.abs(Date.parse(date) - +stored.publishedAt) : undefined;
  const isSameDay = apart === undefined ? !date && !stored.publishedAt : apart <= SAME_DAY_MS;
  const similarity = similarityOf(post.body.slice(0, OPENING_CHARACTERS), stored.opening);
  const isSameText = similarity >= SIMILAR;
  // Two blogs may each have a "Hello world" at /?p=1, so names alone are not enough.
  const agreed = shared.size + Number(isSameDay) + Number(isSameText);
  return agreed >= 3 && (isSameDay || isSameText) ? agreed + similarity : 0;
}

function similarityOf(one: string, other: string): number {
  const [ones, others] = [one, other].map(
    (text) => new Set(wordsIn(text.replace(/<[^<>]*>|\]\([^()]*\)|\{[{%][^{}]*\}/g, " "))),
  );
  if (!ones?.size || !others?.size) return Number(ones?.size === others?.size);
  return [...ones].filter((word) => others.has(word)).length / Math.min(ones.size, others.size);
}

function wordsIn(text: string): string[] {
  return fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];
}
