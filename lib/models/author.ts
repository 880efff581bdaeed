import { database } from "../../db/connection";
import { authorRedirects, authors, posts } from "../../db/schema";
import { slugForName } from "../helpers/text";
import { model } from "../scopes";
import { Post } from "./post";
import type { Viewer } from "./viewer";

export const Author = model(database, authors)
  .hasMany("posts", Post, posts.authorId)
  .hasMany("redirects", authorRedirects, authorRedirects.authorId)
  .scope("visibleTo", (authors, viewer: Viewer) =>
    authors.whereHas("posts", (posts) => posts.visibleTo(viewer)),
  )
  .scope("onceAt", (authors, slug: string) =>
    authors.whereHas("redirects", (redirects) => redirects.where({ slug })),
  )
  .fill("slug", ({ name }) => slugForName(name))
  .define();
