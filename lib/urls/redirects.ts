import { Post } from "../models/post";
import type { Viewer } from "../models/viewer";
import { addressKey } from "./address-key";
import { postPath } from "./paths";
import { ownPathFor } from "./usual-addresses";

/** Where what once stood at `address` is now, if `viewer` may see it. A post's claim comes first. */
export async function newAddressOf(address: string, viewer: Viewer): Promise<string | undefined> {
  const key = addressKey(address);
  if (!key) return undefined;
  const post = await Post.withPages().visibleTo(viewer).onceAt(key).select("slug", "kind").first();
  if (post) return postPath(post);
  const path = ownPathFor(key);
  return path && path + new URL(address, "http://blog").search;
}
