import { unescape as decodePercents } from "node:querystring";
import { Author } from "../models/author";
import { Image } from "../models/image";
import { Post } from "../models/post";
import { Tag } from "../models/tag";
import { addressKey } from "./address-key";
import { postPath } from "./paths";
import { newAddressOf } from "./redirects";
import { isLinkTarget } from "./routes";

/** What a link leads to in the end. */
export interface Destination {
  readonly address: string;
  readonly isPublic: boolean;
}

/** What stood at `address` before it moved, here or from another blog. */
export async function movedFrom(address: string): Promise<Destination | undefined> {
  const key = addressKey(address);
  if (!key) return undefined;
  const post = await Post.withPages().onceAt(key).select("slug", "kind", "isPublic").first();
  if (post) return { address: postPath(post), isPublic: post.isPublic };
  const moved = await newAddressOf(address, null);
  return moved ? standingAt(moved) : undefined;
}

/** What stands at `address` now. */
export async function standingAt(address: string): Promise<Destination | undefined> {
  const path = address.replace(/[?#].*/s, "").replace(/(?<=.)\/$/, "");
  // An address such as /?p=12 means a post, and not the home page.
  if (path === "/" && addressKey(address)) return undefined;
  if (isLinkTarget(path)) return { address, isPublic: true };
  const [, folder = "", segment = ""] =
    /^(?:\/(posts|tags|authors|images))?\/([^/]+)$/.exec(path) ?? [];
  const slug = decodePercents(segment);
  if (!slug || slug.includes("\0")) return undefined;
  if (folder === "" || folder === "posts") {
    const post = await (folder ? Post : Post.pages()).select("isPublic").findBy({ slug });
    return post ? { address, isPublic: post.isPublic } : undefined;
  }
  const names = folder === "tags" ? Tag.visibleTo(null) : Author.visibleTo(null);
  const isThere = await (folder === "images"
    ? Image.exists({ name: slug })
    : names.exists({ slug }));
  return isThere ? { address, isPublic: true } : undefined;
}
