import { gte, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { database, transaction, withoutTimeout } from "../../db/connection";
import { type PostStatus, posts, postTags, tags } from "../../db/schema";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { countOf } from "../helpers/text";
import { validated } from "../helpers/validation";
import { Post, type Posts } from "../models/post";
import { label } from "../models/post-record";
import { type ScopeArray, scopesFor } from "../scopes";
import { becoming, EDITED } from "./changes";
import { exactScopes } from "./exact-filter";
import { idOfName, PostTag } from "./names";

const changeRule = z.discriminatedUnion(
  "change",
  [
    z.object({ change: z.enum(["publish", "archive"]) }),
    z.object({ change: z.literal("tag"), tag: label("the tag", limits.nameCharacters) }),
  ],
  "change must be publish, archive or tag",
);
const targetRule = z.enum(["ticked", "matching"], "target must be ticked or matching");
const idsRule = z
  .array(
    z
      .string()
      .regex(/^\d{1,15}$/, "id must be a post's number")
      .transform(Number),
  )
  .min(1, "no posts are ticked")
  .max(limits.postsPerJsonPage, `at most ${limits.postsPerJsonPage} posts can be ticked`);

export type BulkAction = z.output<typeof changeRule> & {
  /** The filter of the list that the action was started from. */
  readonly scopes: ScopeArray[];
  readonly posts: Posts;
};

export function readBulkAction(fields: URLSearchParams): BulkAction {
  const scopes = exactScopes(fields);
  const isTicked = validated(targetRule, fields.get("target")) === "ticked";
  const base = isTicked ? Post.where({ id: validated(idsRule, fields.getAll("id")) }) : Post;
  const change = validated(changeRule, Object.fromEntries(fields));
  return { ...change, scopes, posts: scopesFor(base, scopes) };
}

/** Runs only if the action still reaches as many posts as the author was shown. */
export function runBulkAction(action: BulkAction, confirmedCount: number): Promise<void> {
  async function run(): Promise<void> {
    const count = await action.posts.count();
    if (count !== confirmedCount) {
      const now = `It would now reach ${countOf(count, "post")}`;
      throw new Refusal("conflict", `${now}, so nothing was changed. Reload to confirm that.`);
    }
    if (action.change === "tag") return addTag(action.posts, action.tag);
    await setStatus(action.posts, action.change === "publish" ? "published" : "archived");
  }
  // One snapshot, so that the posts changed are the posts counted.
  return withoutTimeout(() => transaction(run, { isolationLevel: "repeatable read" }));
}

async function setStatus(chosen: Posts, status: PostStatus): Promise<void> {
  await chosen.where(ne(posts.status, status)).updateAll(becoming(status));
}

/** Tagging does not count as editing, so the posts keep their dates. */
async function addTag(chosen: Posts, name: string): Promise<void> {
  const tagId = await idOfName(tags, name);
  const tagged = PostTag.where({ tagId }).select("postId");
  const lacking = chosen.where(
    sql`not exists ${tagged.where(sql`${postTags.postId} = ${posts.id}`)}`,
  );
  const full = PostTag.where(gte(postTags.position, limits.tagsPerPost - 1)).select("postId");
  if (await lacking.exists({ id: full })) {
    throw new Refusal("invalid", `One of these posts has ${limits.tagsPerPost} tags already.`);
  }
  await lacking.updateAll(EDITED);
  await database().execute(sql`
    insert into ${postTags} (post_id, tag_id, position)
    select id, ${tagId}, (select coalesce(max(position) + 1, 0) from ${postTags} where post_id = id)
    from ${lacking.select("id").unscope("order")} as lacking`);
}
