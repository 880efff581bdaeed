import { slugForName } from "../helpers/text";
import { Author } from "../models/author";
import { ListRedirect } from "../models/list-redirect";
import { Post } from "../models/post";
import { Tag } from "../models/tag";
import type { Viewer } from "../models/viewer";
import { addressKey } from "./address-key";
import { authorPath, postPath, tagPath } from "./paths";
import { ownPathFor } from "./usual-addresses";

const LIST = /^\/(tags|authors)\/([^/]+)$/;

/** Where what once stood at `address` is now, if `viewer` may see it. A post's claim comes first. */
export async function newAddressOf(address: string, viewer: Viewer): Promise<string | undefined> {
  const key = addressKey(address);
  if (!key) return undefined;
  const { search } = new URL(address, "http://blog");
  // WordPress also took ?p=12 after /index.php, or after the folder that it stood in.
  for (const each of new Set([key, addressKey(`/${search}`) ?? key])) {
    const post = await Post.withPages()
      .visibleTo(viewer)
      .onceAt(each)
      .select("slug", "kind")
      .first();
    if (post) return postPath(post);
  }
  const list = await ListRedirect.findBy({ path: key });
  if (list) return list.target;
  const own = ownPathFor(key);
  const path = (await renamedListAt(own ?? key, viewer)) ?? own;
  return path && path + search;
}

/** The present path of a tag's or an author's list, if `path` has its old slug or spells its name. */
async function renamedListAt(path: string, viewer: Viewer): Promise<string | undefined> {
  const [, kind, segment] = LIST.exec(path) ?? [];
  // PostgreSQL refuses NUL in text.
  if (!segment || segment.includes("%00")) return undefined;
  const name = decodeURIComponent(segment);
  const names = kind === "tags" ? Tag.visibleTo(viewer) : Author.visibleTo(viewer);
  for (const slug of new Set([name, slugForName(name)])) {
    const list = (await names.findBy({ slug })) ?? (await names.onceAt(slug).first());
    if (list?.slug === name) return undefined;
    if (list) return kind === "tags" ? tagPath(list) : authorPath(list);
  }
  return undefined;
}
