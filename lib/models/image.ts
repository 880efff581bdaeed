import { database } from "../../db/connection";
import { images, postImages } from "../../db/schema";
import { model } from "../scopes";
import { Post } from "./post";
import { SiteValue } from "./site-value";
import type { Viewer } from "./viewer";

export const Image = model(database, images)
  .hasMany("posts", Post.withPages(), { from: postImages.imageName, to: postImages.postId })
  .scope("icon", (images) => images.where({ name: SiteValue.icon().select("value") }))
  .scope("sharedAs", (images, token: string) =>
    images.whereHas("posts", (posts) => posts.sharedAs(token)),
  )
  .scope("visibleTo", (images, viewer: Viewer) =>
    viewer
      ? images
      : images.whereHas("posts", (posts) => posts.visibleTo(viewer)).or(images.icon()),
  )
  .define();
