import { ne } from "drizzle-orm";
import { database } from "../../db/connection";
import { posts, redirects } from "../../db/schema";
import { invalidFields } from "../helpers/validation";
import { type FullPost, Post } from "../models/post";
import { freeSlug } from "../models/slugs";
import { addressKey } from "../urls/address-key";
import { postPath } from "../urls/paths";
import { isReserved } from "../urls/routes";

type Address = Pick<FullPost, "slug" | "kind">;

/** Why the post with this `id`, or a new one, cannot stand at `address`. */
export async function addressProblem({ slug, kind }: Address, id = 0): Promise<string | undefined> {
  if (isReserved({ slug, kind })) return `The blog itself uses /${slug}. Choose another slug.`;
  const isTaken = await Post.withPages().where(ne(posts.id, id)).exists({ slug, kind });
  return isTaken ? `Another ${kind} has this slug.` : undefined;
}

/** The slug that was asked for, or else a free one made from the title. */
export async function slugFor(
  { slug, kind, title }: Pick<FullPost, "kind" | "title"> & { slug?: string | undefined },
  id?: number,
): Promise<string> {
  if (slug === undefined) {
    return freeSlug(title, async (slug) => Boolean(await addressProblem({ slug, kind }, id)));
  }
  const problem = await addressProblem({ slug, kind }, id);
  if (problem) throw invalidFields({ slug: problem });
  return slug;
}

/** Keeps links and feed readers right once a post has come to `address`, from where it was `before`. */
export async function noteAddress(id: number, address: Address, before?: FullPost): Promise<void> {
  if (before && postPath(before) === postPath(address)) return;
  const post = Post.everything().where({ id });
  if (before && (before.isPublic || before.publishedAt) && !before.isUnreleased) {
    await post.updateAll({ feedSlug: before.feedSlug ?? before.slug });
    return leaveRedirect(before);
  }
  // A feed reader would take this post for the one that once had its slug, and never show it.
  const isIdTaken = await Post.everything()
    .where(ne(posts.id, id))
    .exists({ feedSlug: address.slug });
  if (isIdTaken || before?.feedSlug) {
    await post.updateAll({ feedSlug: isIdTaken ? `${address.slug}/${id}` : null });
  }
}

async function leaveRedirect(post: FullPost): Promise<void> {
  const path = addressKey(postPath(post));
  if (!path) return;
  await database()
    .insert(redirects)
    .values({ path, postId: post.id })
    .onConflictDoUpdate({ target: redirects.path, set: { postId: post.id } });
}
