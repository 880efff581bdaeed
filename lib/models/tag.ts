import { database } from "../../db/connection";
import { posts, postTags, tags } from "../../db/schema";
import { slugForName } from "../helpers/text";
import { model } from "../scopes";
import { Post } from "./post";
import type { Viewer } from "./viewer";

export const Tag = model(database, tags)
  .hasMany("posts", Post, { from: postTags.tagId, to: postTags.postId, copiedTo: posts.tagIds })
  .scope("visibleTo", (tags, viewer: Viewer) =>
    tags.whereHas("posts", (posts) => posts.visibleTo(viewer)),
  )
  .fill("slug", ({ name }) => slugForName(name))
  .define();
