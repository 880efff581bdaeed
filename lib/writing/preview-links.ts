import { randomBytes } from "node:crypto";
import { database } from "../../db/connection";
import { previewLinks } from "../../db/schema";
import { model } from "../scopes";

const PreviewLink = model(database, previewLinks).define();

/** Gives the post a preview link, unless it has one. */
export async function createPreviewLink({ id }: { id: number }): Promise<void> {
  const token = randomBytes(24).toString("base64url");
  await database().insert(previewLinks).values({ postId: id, token }).onConflictDoNothing();
}

export async function revokePreviewLink({ id }: { id: number }): Promise<void> {
  await PreviewLink.where({ postId: id }).deleteAll();
}
