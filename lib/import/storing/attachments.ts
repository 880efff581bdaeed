import { and, sql } from "drizzle-orm";
import { database } from "../../../db/connection";
import { redirects } from "../../../db/schema";
import { Refusal } from "../../helpers/errors";
import { imageNamesIn } from "../../images";
import { namedFile } from "../../images/attachments";
import { storeImage } from "../../images/store";
import { Post } from "../../models/post";
import { type ImportReport, quote } from "../report";
import { SourceError } from "../source";
import type { IncomingPost } from "./batches";
import { isAnyOf, rowsOf } from "./queries";

/** The ids that the posts of a batch were given, by import key. */
export type PostIds = ReadonlyMap<string, number>;

export async function insertImages(batch: IncomingPost[], postIds: PostIds): Promise<void> {
  for (const { images, place } of batch) {
    for (const { name, data } of images) {
      const fault = (cause: string): Error =>
        new SourceError(place, `the image ${quote(name)} ${cause}`);
      const image = await namedFile(Buffer.from(data, "base64"), name).catch((error: unknown) => {
        throw error instanceof Refusal ? fault(`is refused. ${error.message.slice(0, -1)}`) : error;
      });
      if (image.name !== name) throw fault(`is damaged, or should be called ${image.name}`);
      await storeImage(image);
    }
  }
  const links = batch.flatMap(({ importKey, body, cover }) =>
    imageNamesIn(cover ? `${cover} ${body}` : body).map((name) => ({
      id: postIds.get(importKey),
      name,
    })),
  );
  if (links.length === 0) return;
  await database().execute(sql`
    insert into post_images (post_id, image_name)
    select id, name from ${rowsOf(links)} as given(id bigint, name text)
    where exists (select from images where name = given.name)`);
}

/** An old address stays with the first post that claims it, unless that is in the trash. */
export async function insertAliases(
  batch: IncomingPost[],
  postIds: PostIds,
  report: ImportReport,
): Promise<void> {
  const owners = await addAliases(batch, postIds);
  for (const { importKey, aliases, place } of batch) {
    for (const path of aliases.filter((each) => owners.get(each) !== postIds.get(importKey))) {
      report.note("Left out an old address that another post has", `${place}: ${quote(path)}`);
    }
  }
}

/** Adds the posts' old addresses that are still free, and gives those, each with its post's id. */
export async function addAliases(
  batch: IncomingPost[],
  postIds: PostIds,
): Promise<Map<string, number>> {
  const claims = batch.flatMap(({ importKey, aliases }) =>
    aliases.map((path) => ({ path, id: postIds.get(importKey) })),
  );
  if (claims.length === 0) return new Map();
  const paths = claims.map(({ path }) => path);
  const isTrashed = sql`${redirects.postId} in ${Post.trashed().select("id")}`;
  await database()
    .delete(redirects)
    .where(and(isAnyOf(redirects.path, paths), isTrashed));
  const granted = await database().execute<{ path: string; id: string }>(sql`
    insert into redirects (path, post_id)
    select * from ${rowsOf(claims)} as given(path text, id bigint)
    on conflict do nothing returning path, post_id as id`);
  return new Map(granted.map(({ path, id }) => [path, Number(id)]));
}
