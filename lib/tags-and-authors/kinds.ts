import { database } from "../../db/connection";
import { authorRedirects, tagRedirects } from "../../db/schema";
import { slugForName } from "../helpers/text";
import { Author } from "../models/author";
import { AuthorRedirect } from "../models/author-redirect";
import { PendingChanges } from "../models/pending-changes";
import { Post } from "../models/post";
import { PostTag } from "../models/post-tag";
import { Tag } from "../models/tag";
import { TagRedirect } from "../models/tag-redirect";
import { User } from "../models/user";
import { AUTHORS_PATH, authorPath, TAGS_PATH, tagPath } from "../urls/paths";
import { joinTags, splitTags } from "./tag-list";

/** A tag or an author. */
export interface Named {
  readonly id: number;
  readonly slug: string;
  readonly name: string;
}

/** What differs between tags and authors when one is renamed or merged. */
export interface NameKind {
  readonly noun: "tag" | "author";
  readonly indexPath: string;
  pathOf(named: { slug: string }): string;
  where(values: Partial<Named>): typeof Tag | typeof Author;
  /** It counts pages and the trash too. */
  countPosts(id: number): Promise<number>;
  /** Hands the posts and the old addresses of one to another. */
  move(fromId: number, toId: number): Promise<void>;
  /** Leads an old slug to the one that has `id`. */
  redirect(slug: string, id: number): Promise<unknown>;
  /** Changes the copies of a name that a later save would bring back. */
  replaceCopies(slug: string, name: string): Promise<void>;
}

export const TAG: NameKind = {
  noun: "tag",
  indexPath: TAGS_PATH,
  pathOf: tagPath,
  where: (values) => Tag.where(values),
  countPosts: (tagId) => PostTag.where({ tagId }).count(),
  async move(fromId, tagId) {
    const links = PostTag.where({ tagId: fromId });
    await links.where({ postId: PostTag.where({ tagId }).select("postId") }).deleteAll();
    await links.updateAll({ tagId });
    await TagRedirect.where({ tagId: fromId }).updateAll({ tagId });
  },
  redirect: (slug, tagId) =>
    database()
      .insert(tagRedirects)
      .values({ slug, tagId })
      .onConflictDoUpdate({ target: tagRedirects.slug, set: { tagId } }),
  replaceCopies: replacePendingTag,
};

export const AUTHOR: NameKind = {
  noun: "author",
  indexPath: AUTHORS_PATH,
  pathOf: authorPath,
  where: (values) => Author.where(values),
  async countPosts(authorId) {
    // Each of the three has an index, and `everything` has none.
    let count = 0;
    for (const posts of [Post, Post.pages(), Post.trashed()]) {
      count += await posts.where({ authorId }).count();
    }
    return count;
  },
  async move(fromId, authorId) {
    await Post.everything().where({ authorId: fromId }).updateAll({ authorId });
    await AuthorRedirect.where({ authorId: fromId }).updateAll({ authorId });
  },
  redirect: (slug, authorId) =>
    database()
      .insert(authorRedirects)
      .values({ slug, authorId })
      .onConflictDoUpdate({ target: authorRedirects.slug, set: { authorId } }),
  async replaceCopies(slug, name) {
    await editPending("author", (typed) => (slugForName(typed) === slug ? name : typed));
    // A new post starts with its account's name as its author.
    const accounts = (await User.select("id", "name")).filter(
      (account) => slugForName(account.name) === slug,
    );
    await User.where({ id: accounts.map(({ id }) => id) }).updateAll({ name });
  },
};

/** Without a `name`, the tag is removed. */
export function replacePendingTag(slug: string, name?: string): Promise<void> {
  const isIt = (each: string): boolean => slugForName(each) === slug;
  return editPending("tags", (typed) => {
    const names = splitTags(typed);
    if (!names.some(isIt)) return typed;
    return joinTags(names.flatMap((each) => (isIt(each) ? (name ?? []) : each)));
  });
}

async function editPending(field: string, edit: (typed: string) => string): Promise<void> {
  for (const { postId, fields } of await PendingChanges.lock()) {
    const typed = fields[field];
    const edited = typed && edit(typed);
    if (edited === undefined || edited === typed) continue;
    await PendingChanges.where({ postId }).updateAll({ fields: { ...fields, [field]: edited } });
  }
}
