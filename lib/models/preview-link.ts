import { database } from "../../db/connection";
import { posts, previewLinks } from "../../db/schema";
import { model } from "../scopes";

export const PreviewLink = model(database, previewLinks)
  .belongsTo("post", posts, previewLinks.postId)
  .define();
