import { siteUrl } from "../http/site-url";
import { type FullPost, Post } from "../models/post";
import { addressKey } from "../urls/address-key";
import { postPath } from "../urls/paths";
import { savedSite } from "./index";

type Linked = Pick<FullPost, "id" | "slug" | "kind">;

/** A sentence about the navigation's links that lead to `post`, for whoever deletes it. */
export async function linkWarningFor(post: Linked): Promise<string | undefined> {
  const labels: string[] = [];
  for (const { label, address } of (await savedSite()).links) {
    if (await leadsTo(post, address)) labels.push(`“${label}”`);
  }
  if (labels.length === 0) return undefined;
  const links = `${labels.length === 1 ? "link" : "links"} ${new Intl.ListFormat("en-GB").format(labels)}`;
  return `Without it, the navigation’s ${links} will lead nowhere. You can change the navigation in Settings.`;
}

async function leadsTo(post: Linked, address: string): Promise<boolean> {
  const isOurs = URL.parse(address, siteUrl())?.origin === new URL(siteUrl()).origin;
  const key = isOurs && addressKey(address);
  if (!key) return false;
  return (
    key === addressKey(postPath(post)) || Post.everything().onceAt(key).exists({ id: post.id })
  );
}
