import type { BodyFormat, PostStatus } from "../../db/schema";
import { localTime } from "../helpers/calendar";
import { settings } from "../helpers/settings";
import { Author } from "../models/author";
import type { FullPost } from "../models/post";
import { Tag } from "../models/tag";
import { editTags, joinTags, splitTags, tagsNotIn } from "../tags-and-authors/tag-list";
import { postPath, previewPath } from "../urls/paths";
import { shownTime } from "./publication";

const SUGGESTIONS = 2000;

type FieldName =
  "title" | "slug" | "author" | "tags" | "body" | "description" | "cover" | "kind" | "publishedAt";

/** The editor's fields, as text. */
export type PostFields = Record<FieldName, string>;

/** What the editor knows of a saved post. */
export interface EditedPost {
  readonly id: number;
  readonly revision: number;
  readonly status: PostStatus;
  readonly format: BodyFormat;
  /** With the pending changes, if there are any. */
  readonly fields: PostFields;
  readonly path: string;
  readonly isScheduled: boolean;
  /** When it goes out, whatever date its pending changes have. */
  readonly scheduledAt: string | null;
  readonly slugFollowsTitle: boolean;
  /** 0 if the post has no pending changes. */
  readonly pendingRevision: number;
  readonly previewPath: string | null;
}

/** What the editor needs for its hints and suggestions. */
export interface EditorContext {
  readonly timeZone: string;
  readonly tagNames: readonly string[];
  readonly authorNames: readonly string[];
}

/** The post as it is stored, without its pending changes. */
export function fieldsOf(post: FullPost): PostFields {
  const { title, slug, body, kind } = post;
  const time = shownTime(post);
  return {
    title,
    slug,
    author: post.author?.name ?? "",
    tags: joinTags(post.tags.map(({ name }) => name)),
    body,
    description: post.description ?? "",
    cover: post.cover ?? "",
    kind,
    publishedAt: time ? localTime(time) : "",
  };
}

/** Whether autosaves change the post itself. Those of any other post wait as pending changes. */
export function isPlainDraft({ status, scheduledAt, isPublic }: FullPost): boolean {
  return status === "draft" && !scheduledAt && !isPublic;
}

/** The post with its pending changes. */
export async function editedFields(post: FullPost): Promise<PostFields> {
  return withChanges(post, (await post.pendingChanges())?.fields);
}

/** Changes to the tags come with `tagsBefore`, so a tag that the post has gained or lost since is known. */
function withChanges(post: FullPost, pending: Record<string, string> = {}): PostFields {
  const stored = fieldsOf(post);
  const { tagsBefore = stored.tags, ...changes } = pending;
  const fields = { ...stored, ...changes };
  const [before, now] = [splitTags(tagsBefore), splitTags(stored.tags)];
  const [lost, gained] = [tagsNotIn(now, before), tagsNotIn(before, now)];
  const merged = (typed: string[]): string[] => [
    ...tagsNotIn(lost, typed),
    ...tagsNotIn(typed, gained),
  ];
  return { ...fields, tags: editTags(fields.tags, merged) };
}

export async function toEditedPost(post: FullPost): Promise<EditedPost> {
  const { id, revision, status, format, slugFollowsTitle } = post;
  const [pending, link] = await Promise.all([post.pendingChanges(), post.previewLink()]);
  return {
    id,
    revision,
    status,
    format,
    fields: withChanges(post, pending?.fields),
    path: postPath(post),
    isScheduled: status === "draft" && post.scheduledAt !== null,
    scheduledAt: post.scheduledAt?.toISOString() ?? null,
    slugFollowsTitle,
    pendingRevision: pending?.revision ?? 0,
    previewPath: link ? previewPath(link) : null,
  };
}

export async function editorContext(): Promise<EditorContext> {
  const [tagNames, authorNames] = await Promise.all([
    Tag.whereHas("posts").order("slug").limit(SUGGESTIONS).pluck("name"),
    Author.whereHas("posts").order("slug").limit(SUGGESTIONS).pluck("name"),
  ]);
  return { timeZone: settings().BLOG_TIME_ZONE, tagNames, authorNames };
}
