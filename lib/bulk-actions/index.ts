import { sql } from "drizzle-orm";
import { z } from "zod";
import { database, transaction, withoutTimeout } from "../../db/connection";
import { posts, postTags, tags } from "../../db/schema";
import { assertConfirmed, type PostSet } from "../confirmations";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { validated } from "../helpers/validation";
import { exactScopes } from "../listing/exact-filter";
import { Post, type Posts } from "../models/post";
import { tagsRule } from "../models/post-record";
import { PostTag } from "../models/post-tag";
import { Tag } from "../models/tag";
import { becoming, EDITED } from "../posts/changes";
import { endPreviewsOfPublished } from "../preview-links";
import { type ScopeArray, scopesFor } from "../scopes";
import { idOfName } from "../tags-and-authors/assigning";
import { splitTags } from "../tags-and-authors/tag-list";

const STATUSES = { publish: "published", archive: "archived" } as const;

const namesRule = z
  .string("the tag is missing")
  .transform(splitTags)
  .pipe(tagsRule)
  .refine((names) => names.length > 0, "the tag is empty. Type one, or several with commas");
const changeRule = z.discriminatedUnion(
  "change",
  [
    z.object({ change: z.enum(["publish", "archive"]) }),
    z.object({ change: z.literal("tag"), tag: namesRule }),
    z.object({ change: z.literal("untag"), untag: namesRule }),
  ],
  "change must be publish, archive, tag or untag",
);
const targetRule = z.enum(["ticked", "matching"], "target must be ticked or matching");
const idsRule = z
  .array(
    z
      .string()
      .regex(/^\d{1,15}$/, "id must be a post's number")
      .transform(Number),
  )
  .min(1, "no posts are ticked. Tick some below, or take all that match")
  .max(limits.postsPerJsonPage, `at most ${limits.postsPerJsonPage} posts can be ticked`);

export interface BulkAction {
  readonly change: z.output<typeof changeRule>["change"];
  /** The names of the tags to add or remove. */
  readonly tags: string[];
  /** The filter of the list that the action was started from. */
  readonly scopes: ScopeArray[];
  readonly posts: Posts;
}

export function readBulkAction(fields: URLSearchParams): BulkAction {
  const scopes = exactScopes(fields);
  const isTicked = validated(targetRule, fields.get("target")) === "ticked";
  const base = isTicked ? Post.where({ id: validated(idsRule, fields.getAll("id")) }) : Post;
  const given = validated(changeRule, Object.fromEntries(fields));
  const tags = "tag" in given ? given.tag : "untag" in given ? given.untag : [];
  return { change: given.change, tags, scopes, posts: scopesFor(base, scopes) };
}

/** Those of the action's posts that are not yet as it would leave them. */
export function postsChangedBy({ change, tags: names, posts: chosen }: BulkAction): Posts {
  if (change === "publish" || change === "archive") {
    // Only a draft can be without a title.
    return chosen.whereNot({ status: STATUSES[change] }).whereNot({ title: "" });
  }
  const ids = sql`array(${Tag.called(names).select("id")})`;
  if (change === "untag") return chosen.where(sql`${posts.tagIds} && ${ids}`);
  const hasAll = sql`cardinality(${ids}) = ${names.length} and ${posts.tagIds} @> ${ids}`;
  return chosen.where(sql`not (${hasAll})`);
}

/** What an author should know before confirming. */
export interface Reach {
  readonly chosen: number;
  readonly changed: number;
  /** The drafts that stay drafts for lack of a title. */
  readonly untitled: number;
  /** The changed posts that lose their scheduled time. */
  readonly scheduled: number;
}

export async function reachOf(action: BulkAction): Promise<Reach> {
  const changesStatus = action.change in STATUSES;
  const [chosen, changed, untitled, scheduled] = await Promise.all([
    action.posts.count(),
    postsChangedBy(action).count(),
    changesStatus ? action.posts.where({ title: "" }).count() : 0,
    changesStatus ? postsChangedBy(action).scheduled().count() : 0,
  ]);
  return { chosen, changed, untitled, scheduled };
}

/**
 * Runs only if the action still reaches the posts that the author was shown.
 * @returns How many of them changed.
 */
export function runBulkAction(action: BulkAction, confirmed: PostSet): Promise<number> {
  async function run(): Promise<number> {
    await assertConfirmed(action.posts, confirmed);
    const changed = postsChangedBy(action);
    const { change } = action;
    if (change === "publish" || change === "archive") {
      const count = await changed.updateAll(becoming(STATUSES[change]));
      await endPreviewsOfPublished();
      return count;
    }
    // The ids are read first, because the edit itself can take a post out of the filter.
    const ids = await changed.unscope("order").pluck("id");
    const edited = Post.where(sql`${posts.id} = any(${sql.param(ids)})`);
    await (change === "tag" ? addTags : removeTags)(edited, action.tags);
    // Tagging leaves the posts' dates as they are.
    return edited.updateAll(EDITED);
  }
  // One snapshot, so that the posts changed are the posts counted.
  return withoutTimeout(() => transaction(run, { isolationLevel: "repeatable read" }));
}

async function addTags(chosen: Posts, names: string[]): Promise<void> {
  const tagIds: number[] = [];
  for (const name of names) tagIds.push(await idOfName(tags, name));
  const last = sql`(select coalesce(max(position), -1) from ${postTags} where post_id = chosen.id)`;
  await database().execute(sql`
    insert into ${postTags} (post_id, tag_id, position)
    select chosen.id, tag.id, ${last} + tag.place
    from ${chosen.select("id")} as chosen,
      unnest(${sql.param(tagIds)}::integer[]) with ordinality as tag(id, place)
    on conflict do nothing`);
  if (await chosen.where(sql`cardinality(${posts.tagIds}) > ${limits.tagsPerPost}`).exists()) {
    const most = `more than ${limits.tagsPerPost} tags`;
    throw new Refusal("invalid", `One of these posts would have ${most}. Nothing was changed.`);
  }
}

async function removeTags(chosen: Posts, names: string[]): Promise<void> {
  const tagId = await Tag.called(names).pluck("id");
  await PostTag.where({ tagId, postId: chosen.select("id") }).deleteAll();
}
