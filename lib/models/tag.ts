import { database } from "../../db/connection";
import { isTagCalled } from "../../db/queries/names";
import { posts, postTags, tagRedirects, tags } from "../../db/schema";
import { slugForName } from "../helpers/text";
import { model } from "../scopes";
import { Post } from "./post";
import type { Viewer } from "./viewer";

export const Tag = model(database, tags)
  .hasMany("posts", Post, { from: postTags.tagId, to: postTags.postId, copiedTo: posts.tagIds })
  .hasMany("redirects", tagRedirects, tagRedirects.tagId)
  .scope("visibleTo", (tags, viewer: Viewer) =>
    tags.whereHas("posts", (posts) => posts.visibleTo(viewer)),
  )
  .scope("called", (tags, names: readonly string[]) => tags.where(isTagCalled(names)))
  .scope("onceAt", (tags, slug: string) =>
    tags.whereHas("redirects", (redirects) => redirects.where({ slug })),
  )
  .fill("slug", ({ name }) => slugForName(name))
  .define();
