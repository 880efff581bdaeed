import { count, sql } from "drizzle-orm";
import { posts } from "../../db/schema";
import { Refusal } from "../helpers/errors";
import { countOf } from "../helpers/text";
import type { Posts } from "../models/post";

// A page that asks before it changes many posts says which posts it showed, in a few bytes however many
// there are. The write then goes ahead only if it would reach those very posts, each as it was.

export interface PostSet {
  readonly count: number;
  /** It changes if a post joins or leaves the set, or is edited. A program may send only the count. */
  readonly fingerprint?: string | undefined;
}

const fingerprint = sql<string>`coalesce(sum(hashtextextended(${posts.id} || ' ' || ${posts.revision}, 0)), 0)::text`;

/** What a confirmation puts in its hidden fields. */
export async function postSetOf(chosen: Posts): Promise<Required<PostSet>> {
  const [set = { count: 0, fingerprint: "0" }] = await chosen
    .unscope("order", "select", "includes")
    .select({ count: count(), fingerprint });
  return { count: set.count, fingerprint: set.fingerprint };
}

/** What a confirmation page shows of the posts that it is about. */
export interface ShownPosts {
  readonly set: Required<PostSet>;
  /** The first few of those that will change. */
  readonly examples: readonly { id: number; title: string }[];
}

const EXAMPLES = 10;

/** The set is read first, so that a change between the two queries is refused and not confirmed unseen. */
export async function showPosts(chosen: Posts, changed: Posts = chosen): Promise<ShownPosts> {
  const set = await postSetOf(chosen);
  return { set, examples: await changed.select("id", "title").limit(EXAMPLES) };
}

/** The posts that a form says were shown. A form with no count confirms nothing. */
export function confirmedIn(fields: URLSearchParams): PostSet {
  return {
    count: Number(fields.get("count") || Number.NaN),
    fingerprint: fields.get("fingerprint") ?? undefined,
  };
}

/** Refuses a change that would reach other posts than the author agreed to. Call it under one snapshot. */
export async function assertConfirmed(chosen: Posts, confirmed: PostSet): Promise<void> {
  const now = await postSetOf(chosen);
  if (
    now.count === confirmed.count &&
    now.fingerprint === (confirmed.fingerprint ?? now.fingerprint)
  )
    return;
  const reach =
    now.count === confirmed.count
      ? "The posts that it would reach have changed"
      : `It would now reach ${countOf(now.count, "post")}`;
  throw new Refusal(
    "conflict",
    `${reach}, so nothing was done. Look at them again before you confirm.`,
  );
}
