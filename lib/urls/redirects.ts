import { Post } from "../models/post";
import type { Viewer } from "../models/viewer";
import { addressKey } from "./address-key";
import { postPath } from "./paths";

/** Where the post that once stood at `address` is now, if `viewer` may see it. */
export async function newAddressOf(address: string, viewer: Viewer): Promise<string | undefined> {
  const key = addressKey(address);
  const post = key && (await Post.visibleTo(viewer).onceAt(key).select("slug").first());
  return post ? postPath(post) : undefined;
}
