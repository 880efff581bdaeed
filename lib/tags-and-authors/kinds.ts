import { type Column, sql } from "drizzle-orm";
import { authorRedirects, authors, tagRedirects, tags } from "../../db/schema";
import { addsAccents, nameKey } from "../helpers/text";
import { Author } from "../models/author";
import { AuthorRedirect } from "../models/author-redirect";
import { PendingChanges } from "../models/pending-changes";
import { Post, type Posts } from "../models/post";
import { PostTag } from "../models/post-tag";
import { Tag } from "../models/tag";
import { TagRedirect } from "../models/tag-redirect";
import { User } from "../models/user";
import { AUTHORS_PATH, authorPath, TAGS_PATH, tagPath } from "../urls/paths";
import { editTags, isSameTag } from "./tag-list";

export type NameTable = typeof authors | typeof tags;

/** A tag or an author. */
export interface Named {
  readonly id: number;
  readonly slug: string;
  readonly name: string;
}

/** What differs between tags and authors. */
export interface NameKind {
  readonly noun: "tag" | "author";
  readonly indexPath: string;
  readonly table: NameTable;
  readonly redirects: typeof authorRedirects | typeof tagRedirects;
  /** The column of `redirects` that says where each leads. */
  readonly redirectTarget: Column;
  pathOf(named: { slug: string }): string;
  where(values: Partial<Named>): typeof Tag | typeof Author;
  /** Whether two spellings are of one name. */
  isSameName(one: string, other: string): boolean;
  /** With pages and the trash. */
  postsOf(id: number): Posts;
  hasRedirects(id: number): Promise<boolean>;
  /** The accounts whose new posts start with this name. */
  accountsOf(name: string): Promise<{ id: string; email: string }[]>;
  /** Hands the posts and the old addresses of one to another. */
  move(fromId: number, toId: number): Promise<void>;
  /** Changes the copies of a name that are kept as text. */
  replaceCopies(oldName: string, name: string): Promise<void>;
}

export const TAG: NameKind = {
  noun: "tag",
  indexPath: TAGS_PATH,
  table: tags,
  redirects: tagRedirects,
  redirectTarget: tagRedirects.tagId,
  pathOf: tagPath,
  where: (values) => Tag.where(values),
  isSameName: isSameTag,
  postsOf: (tagId) => Post.everything().where({ id: PostTag.where({ tagId }).select("postId") }),
  hasRedirects: (tagId) => TagRedirect.exists({ tagId }),
  accountsOf: async () => [],
  async move(fromId, tagId) {
    const links = PostTag.where({ tagId: fromId });
    await links.where({ postId: PostTag.where({ tagId }).select("postId") }).deleteAll();
    await links.updateAll({ tagId });
    await TagRedirect.where({ tagId: fromId }).updateAll({ tagId });
  },
  replaceCopies: replacePendingTag,
};

/** This is true of every post. Each of its three parts has an index, and the whole table has none. */
const IN_ANY_INDEX = sql`(kind = 'post' and trashed_at is null or kind = 'page' or trashed_at is not null)`;

export const AUTHOR: NameKind = {
  noun: "author",
  indexPath: AUTHORS_PATH,
  table: authors,
  redirects: authorRedirects,
  redirectTarget: authorRedirects.authorId,
  pathOf: authorPath,
  where: (values) => Author.where(values),
  // A word without its accents is another word, but a person without them is the same person.
  isSameName: (one, other) =>
    nameKey(one) === nameKey(other) || addsAccents(one, other) || addsAccents(other, one),
  postsOf: (authorId) => Post.everything().where({ authorId }).where(IN_ANY_INDEX),
  hasRedirects: (authorId) => AuthorRedirect.exists({ authorId }),
  async accountsOf(name) {
    const accounts = await User.select("id", "name", "email").order("email");
    return accounts.filter((account) => AUTHOR.isSameName(account.name, name));
  },
  async move(fromId, authorId) {
    await Post.everything().where({ authorId: fromId }).updateAll({ authorId });
    await AuthorRedirect.where({ authorId: fromId }).updateAll({ authorId });
  },
  async replaceCopies(oldName, name) {
    await editPending("author", (typed) => (AUTHOR.isSameName(typed, oldName) ? name : typed));
    const accounts = await AUTHOR.accountsOf(oldName);
    await User.where({ id: accounts.map(({ id }) => id) }).updateAll({ name });
  },
};

/** Without a `name`, the tag is removed. */
export async function replacePendingTag(oldName: string, name?: string): Promise<void> {
  const replace = (names: string[]): string[] =>
    names.flatMap((each) => (isSameTag(each, oldName) ? (name ?? []) : each));
  for (const field of ["tags", "tagsBefore"]) {
    await editPending(field, (typed) => editTags(typed, replace));
  }
}

async function editPending(field: string, edit: (typed: string) => string): Promise<void> {
  for (const { postId, fields } of await PendingChanges.lock()) {
    const typed = fields[field];
    const edited = typed && edit(typed);
    if (edited === undefined || edited === typed) continue;
    await PendingChanges.where({ postId }).updateAll({ fields: { ...fields, [field]: edited } });
  }
}
