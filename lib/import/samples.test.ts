import { eq } from "drizzle-orm";
import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { database } from "../../db/connection";
import { readSamplePosts } from "../../db/samples";
import { authors, posts, tags } from "../../db/schema";
import { withBlogDatabase } from "../../test/database";
import { postSetOf } from "../confirmations";
import { Post } from "../models/post";
import { keepPendingChanges } from "../posts/pending-changes";
import { importRecords } from ".";
import { addSamples, addSamplesToNewBlog, describeRemoval, removeSamples } from "./samples";

withBlogDatabase();

const COUNT = (await readSamplePosts(new Date())).length;

test("adding twice adds nothing, and adding after removing works", async () => {
  expect(await addSamples(new Date("2024-01-01"))).toBe(COUNT);
  expect(await addSamples()).toBe(0);
  expect(await removeSamples()).toBe(COUNT);
  expect(await addSamples()).toBe(COUNT);
});

test("samples that came by an export are not added again", async () => {
  await importRecords(await readSamplePosts(new Date("2024-01-01")), { sample: true });
  expect(await addSamples()).toBe(0);
});

test("removing spares the blog's own posts, with their tags and authors", async () => {
  await addSamples();
  await importRecords([{ title: "Mine", author: "Me", tags: ["maps"] }]);
  await removeSamples();
  expect(await database().select().from(posts)).toMatchObject([{ title: "Mine" }]);
  expect(await database().select().from(tags)).toMatchObject([{ name: "maps" }]);
  expect(await database().select().from(authors)).toMatchObject([{ name: "Me" }]);
});

test("a sample that was edited is neither removed nor added again", async () => {
  await addSamples();
  await database().update(posts).set({ isSample: false, slug: "mine" }).where(eq(posts.id, 1));
  expect(await removeSamples()).toBe(COUNT - 1);
  expect(await addSamples()).toBe(COUNT - 1);
});

test("a removal is refused if a sample was edited meanwhile, and says how many it keeps", async () => {
  await addSamples();
  await importRecords([{ title: "Mine" }]);
  const shown = await postSetOf(Post.uneditedSamples());
  await Post.where({ id: 1 }).updateAll({ isSample: false, slug: "edited" });
  await keepPendingChanges(await Post.inFull().find(2), { body: "Edited" });
  await expect(removeSamples(shown)).rejects.toThrow("nothing was done");
  const removed = await removeSamples(await postSetOf(Post.uneditedSamples()));
  expect(await describeRemoval(removed)).toBe(
    `Removed ${COUNT - 2} sample posts. Kept 2 that were edited.`,
  );
});

test("a new blog gets the samples, and an emptied one does not", async () => {
  expect(await addSamplesToNewBlog()).toBe(COUNT);
  await removeSamples();
  expect(await addSamplesToNewBlog()).toBe(0);
});

test("a blog with a post gets no samples", async () => {
  await importRecords([{ title: "Mine" }]);
  expect(await addSamplesToNewBlog()).toBe(0);
});

test("each date window holds more samples than the one before, on any day", async () => {
  const start = DateTime.fromISO("2024-01-01", { zone: "UTC+8" });
  const ages = (await readSamplePosts(start.toJSDate())).map(
    (post) => start.toMillis() - Date.parse(post.updatedAt),
  );
  const days = Array.from({ length: 731 }, (_, days) => start.plus({ days }));
  for (const now of days.flatMap((day) => [day, day.endOf("day")])) {
    const times = ages.map((age) => now.toMillis() - age);
    const thisMonth = times.filter((time) => time >= now.startOf("month").toMillis()).length;
    const pastMonth = times.filter((time) => time > now.minus({ months: 1 }).toMillis()).length;
    const pastYear = times.filter((time) => time > now.minus({ years: 1 }).toMillis()).length;
    expect(thisMonth).toBeGreaterThan(0);
    // At the end of a month the two windows are the same.
    expect(pastMonth).toBeGreaterThanOrEqual(thisMonth);
    expect(pastYear).toBeGreaterThan(pastMonth);
    expect(COUNT).toBeGreaterThan(pastYear);
  }
});
