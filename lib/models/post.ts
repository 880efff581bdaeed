import { desc, gt, lt, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { database } from "../../db/connection";
import { monthOf, yearOf } from "../../db/queries/calendar";
import { hasAuthor, hasTag, postCounts, postSample, titleContains } from "../../db/queries/search";
import { hasWords, relevanceTo } from "../../db/queries/words";
import {
  authors,
  pendingChanges,
  postStatus,
  posts,
  postTags,
  postVersions,
  previewLinks,
  redirects,
  tags,
} from "../../db/schema";
import { ago, boundsOfYear, startOfDay, startOfThisMonth } from "../helpers/calendar";
import { limits } from "../helpers/limits";
import { EXCERPT_SOURCE_CHARACTERS } from "../markdown/excerpt";
import { checkboxes, lookup, model, type RowOf, radioButtons, range } from "../scopes";
import { freeSlug } from "./slugs";
import type { Viewer } from "./viewer";

const status = checkboxes("Status");
const updated = checkboxes("Updated");
const sort = radioButtons("Sort");

// A list loads these in the same statement as its posts, which is quicker than a query for each.
const authorOfPost = sql<typeof authors.$inferSelect | null>`author_json(${posts.authorId})`;
const tagsOfPost = sql<(typeof tags.$inferSelect)[]>`tags_json(${posts.id})`;
const opening = sql<string>`opening_of(${posts.body}, ${EXCERPT_SOURCE_CHARACTERS})`;

const [shownYear, shownMonth] = [yearOf(posts.listedAt), monthOf(posts.listedAt)];
const isPastSchedule = sql`${posts.scheduledAt} <= now()`;
const placeInList = sql`(${posts.listedAt}, ${posts.id})`;
const placeOf = ({ id }: { id: number }): SQL =>
  sql`((select listed_at from posts where id = ${id}), ${id})`;

const rank = (searches: string[]): SQL => relevanceTo(searches.join(" "));

const text = z.string();
const day = z.iso
  .date("must be a date such as 2024-05-01")
  .refine((date) => date >= "1000" && date < "9999", "must be in the years 1000 to 9998");
const year = z
  .string()
  .regex(/^(?!0+$)\d{1,4}$/, "must be a year such as 2024")
  .transform(Number);

export const Post = model(database, posts)
  .belongsTo("author", authors, posts.authorId)
  .hasMany("tags", tags, { from: postTags.postId, to: postTags.tagId, orderBy: postTags.position })
  .hasMany("versions", postVersions, postVersions.postId)
  .hasMany("redirects", redirects, redirects.postId)
  .hasOne("pendingChanges", pendingChanges, pendingChanges.postId)
  .hasOne("previewLink", previewLinks, previewLinks.postId)

  .defaultScope("withoutPages", (posts) => posts.where({ kind: "post" }))
  .defaultScope("withoutTrash", (posts) => posts.where({ trashedAt: null }))
  .scope("withPages", (posts) => posts.unscoped("withoutPages"))
  .scope("everything", (posts) => posts.unscoped("withoutPages", "withoutTrash"))
  .scope("pages", (posts) => posts.withPages().where({ kind: "page" }))
  .scope("trashed", (posts) => posts.everything().whereNot({ trashedAt: null }))
  .scope("justTrashed", (posts) =>
    posts
      .everything()
      .where({ trashedAt: range({ gt: ago({ minutes: 1 }) }) })
      .order({ trashedAt: "desc" }),
  )
  .scope("due", (posts) => posts.where({ status: "draft" }).where(isPastSchedule))
  .scope("withPendingChanges", (posts) => posts.whereHas("pendingChanges"))
  .scope("sharedAs", (posts, token: string) =>
    posts.withPages().whereHas("previewLink", (links) => links.where({ token })),
  )

  .scope("visibleTo", (posts, viewer: Viewer) => (viewer ? posts : posts.where({ isPublic: true })))
  .scope("summaries", (posts) =>
    posts
      .select("id", "slug", "title", "status", "format", "isSample", "kind", "description", "cover")
      .select("publishedAt", "updatedAt", "listedAt", "scheduledAt")
      .select({ opening, author: authorOfPost, tags: tagsOfPost }),
  )
  .scope("inFull", (posts) => posts.includes("author", "tags"))
  .scope("samples", (posts) => posts.where({ isSample: true }))
  .scope("uneditedSamples", (posts) => posts.everything().samples().whereMissing("pendingChanges"))
  .scope("onceAt", (posts, path: string) =>
    posts.whereHas("redirects", (redirects) => redirects.where({ path })),
  )
  .scope("olderThan", (posts, post: { id: number }) =>
    posts.where(lt(placeInList, placeOf(post))).order({ listedAt: "desc" }),
  )
  .scope("newerThan", (posts, post: { id: number }) =>
    posts.where(gt(placeInList, placeOf(post))).order({ listedAt: "asc" }),
  )
  .scope("bestMatchFirst", (posts, words: string) => posts.order(desc(relevanceTo(words))))
  .method("countByMonth", (posts) => posts.unscope("order").group(shownMonth).count())
  .method("holdsOnlySamples", async (posts) => !(await posts.exists({ isSample: false })))

  .filter("search", { argument: text, control: "search", rank }, (posts, words) =>
    posts.where(lookup(hasWords(words))),
  )
  .filter("withTitle", { label: "Title", argument: text, control: "search" }, (posts, words) =>
    posts.where(lookup(titleContains(words))),
  )

  .filters(postStatus, { group: status }, (posts, status) => posts.where({ status }))
  .filter("publishedOrDraft", { group: status }, (posts) => posts.published().or(posts.draft()))
  .filter("scheduled", { control: "link" }, (posts) =>
    posts.draft().whereNot({ scheduledAt: null }),
  )

  .filter("thisMonth", { group: updated }, (posts) =>
    posts.where({ updatedAt: range({ gte: startOfThisMonth() }) }),
  )
  .filter("lastMonth", { label: "Past month", group: updated }, (posts) =>
    posts.where({ updatedAt: range({ gt: ago({ months: 1 }) }) }),
  )
  .filter("lastYear", { label: "Past year", group: updated }, (posts) =>
    posts.where({ updatedAt: range({ gt: ago({ years: 1 }) }) }),
  )

  .filter("sortByNewest", { label: "Newest first", group: sort, isDefault: true }, (posts) =>
    posts.order({ listedAt: "desc" }),
  )
  .filter("sortByOldest", { label: "Oldest first", group: sort }, (posts) =>
    posts.order({ listedAt: "asc" }),
  )
  .filter("sortByUpdated", { label: "Recently updated", group: sort }, (posts) =>
    posts.order({ updatedAt: "desc" }),
  )
  .filter("sortByTitleAsc", { label: "Title, A to Z", group: sort }, (posts) =>
    posts.order({ title: "asc" }),
  )
  .filter("sortByTitle", { label: "Title, Z to A", group: sort }, (posts) =>
    posts.order({ title: "desc" }),
  )

  .filter("publishedFrom", { argument: day, control: "date" }, (posts, first) =>
    posts.where({ listedAt: range({ gte: startOfDay(first) }) }),
  )
  .filter("publishedUntil", { argument: day, control: "date" }, (posts, last) =>
    posts.where({ listedAt: range({ lt: startOfDay(last, 1) }) }),
  )
  .filter("updatedFrom", { argument: day, control: "date" }, (posts, first) =>
    posts.where({ updatedAt: range({ gte: startOfDay(first) }) }),
  )
  .filter("updatedUntil", { argument: day, control: "date" }, (posts, last) =>
    posts.where({ updatedAt: range({ lt: startOfDay(last, 1) }) }),
  )

  // These change with every choice, so they come last in the form, where they move nothing else.
  .facet(
    "tagged",
    { label: "Tag", argument: text, association: "tags", values: tags.slug, labels: tags.name },
    (posts, slug) => posts.where(lookup(hasTag(slug))),
  )
  .facet(
    "byAuthor",
    {
      label: "Author",
      argument: text,
      association: "author",
      values: authors.slug,
      labels: authors.name,
    },
    (posts, slug) => posts.where(hasAuthor(slug)),
  )
  .facet(
    "inYear",
    { label: "Year", argument: year, values: shownYear, order: "desc", replaces: true },
    (posts, year) => posts.where({ listedAt: range(boundsOfYear(year)) }),
  )

  .fill("slug", ({ title }, posts) => freeSlug(title, (slug) => posts.exists({ slug })))
  .fill("publishedAt", ({ status }) => (status === "published" ? new Date() : null))
  .counting({
    cap: limits.exactCount,
    rollup: postCounts,
    sample: postSample,
    smallTable: limits.smallBlog,
    newestForFacets: limits.newestForFacets,
  })
  .define();

/** Any chain that starts at `Post`. */
export type Posts = typeof Post;

const summaries = Post.summaries();
const inFull = Post.inFull();
export type PostSummary = RowOf<typeof summaries>;
export type FullPost = RowOf<typeof inFull>;
export type Version = typeof postVersions.$inferSelect;
