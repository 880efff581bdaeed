import { randomBytes } from "node:crypto";
import { database } from "../../db/connection";
import { previewLinks } from "../../db/schema";
import { NAME_PATTERN } from "../images";
import type { FullPost } from "../models/post";
import { PreviewLink } from "../models/preview-link";
import { previewPath } from "../urls/paths";

/** Only this blog's own addresses, so that the token is never sent to another host. */
const STORED_IMAGE = new RegExp(`(?<=^|[\\s(<"'])/images/${NAME_PATTERN}`, "g");

/** Gives the post a preview link, unless it has one. */
export async function createPreviewLink({ id }: { id: number }): Promise<void> {
  const token = randomBytes(24).toString("base64url");
  await database().insert(previewLinks).values({ postId: id, token }).onConflictDoNothing();
}

/** The post, with its images at addresses that the preview link opens too. */
export function withSharedImages(post: FullPost, token: string): FullPost {
  const share = (text: string): string =>
    text.replace(STORED_IMAGE, (path) => previewPath({ token }) + path);
  return { ...post, body: share(post.body), cover: post.cover && share(post.cover) };
}

export async function revokePreviewLink({ id }: { id: number }): Promise<void> {
  await PreviewLink.where({ postId: id }).deleteAll();
}

/** A link ends when its post is published, so that it does not open the post again if that is withdrawn. */
export async function endPreviewsOfPublished(): Promise<void> {
  await PreviewLink.whereHas("post", (posts) => posts.where({ status: "published" })).deleteAll();
}
