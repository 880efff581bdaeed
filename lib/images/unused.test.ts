import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { database, transaction } from "../../db/connection";
import { imageVariants } from "../../db/schema";
import { withBlogDatabase } from "../../test/database";
import { png } from "../../test/images";
import { Image } from "../models/image";
import { imagePath } from "./index";
import { removeUnusedImages, unusedImages } from "./unused";
import { uploadImage } from "./upload";
import { variantOf } from "./variants";

withBlogDatabase();

const run = (query) => database().execute(query);
const namesOf = (images) => images.map(({ name }) => name);

async function oldImage(shade: number) {
  const image = await uploadImage(png(shade));
  await Image.where({ name: image.name }).updateAll({ storedAt: sql`now() - interval '25 hours'` });
  return { name: image.name, src: imagePath(image) };
}

test("only an old image that nothing uses goes, and its sizes go with it", async () => {
  const [unused, body, cover, version, oldCover, pending, icon] = await Promise.all(
    [0, 1, 2, 3, 4, 5, 6].map(oldImage),
  );
  await run(sql`
    insert into posts (id, slug, title, body, cover, trashed_at)
    values (1, 'a', 'A', ${`![](https://a.example${body.src}?w=400)`}, ${cover.src}, now())`);
  await run(sql`
    insert into post_versions (post_id, revision, saved_at, title, tags, body, cover)
    values (1, 1, now(), 'A', '{}', ${version.src}, ${oldCover.src})`);
  await run(sql`
    insert into pending_changes (post_id, fields)
    values (1, jsonb_build_object('cover', ${pending.src}::text))`);
  await run(sql`insert into site_values values ('icon', ${icon.name})`);
  await uploadImage(png(7));
  await oldImage(8);
  await uploadImage(png(8));
  const { content } = await variantOf(unused.name, 400);

  const listed = [{ name: unused.name, bytes: png().length + content.size }];
  expect([...(await unusedImages())]).toEqual(listed);
  expect(await Image.count()).toBe(9);
  expect(await removeUnusedImages()).toEqual(listed);
  expect(await Image.count()).toBe(8);
  expect(await database().select().from(imageVariants)).toEqual([]);
});

test("an image stays if a save that is under way starts to use it", async () => {
  const [wanted, unused] = await Promise.all([0, 1].map(oldImage));
  let hasWritten = () => {};
  const written = new Promise<void>((resolve) => (hasWritten = resolve));
  const save = transaction(async () => {
    await run(sql`insert into posts (slug, title, cover) values ('a', 'A', ${wanted.src})`);
    hasWritten();
    // It commits only once the removal has finished its search, and waits for the lock.
    const waiting = sql`select from pg_locks where relation = 'posts'::regclass and not granted`;
    await expect.poll(() => run(waiting), { timeout: 10_000 }).toHaveLength(1);
  });
  await written;
  expect(namesOf(await removeUnusedImages())).toEqual([unused.name]);
  await save;
  expect(await Image.pluck("name")).toEqual([wanted.name]);
});
