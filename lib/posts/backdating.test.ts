import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { form, seen } from "../../test/writing";
import { Post } from "../models/post";
import { becoming } from "./changes";
import { createPost, updatePost } from "./saving";

withBlogDatabase();

const OLD = { title: "Old", publishedAt: "2020-03-04T10:00" };
const PUBLISHED = { ...OLD, status: "published" };

test("a backdated post is not updated until it changes after readers have seen it", async () => {
  const draft = await createPost(form({ ...OLD, status: "draft" }));
  const published = await updatePost(seen(draft), form(PUBLISHED));
  expect(published.updatedAt).toEqual(published.listedAt);
  const edited = await updatePost(seen(published), form({ ...PUBLISHED, body: "More" }));
  expect(+edited.updatedAt).toBeGreaterThanOrEqual(+draft.updatedAt);
});

test("nor is one that is published at once, or in bulk", async () => {
  const atOnce = await createPost(form(PUBLISHED));
  const { id } = await createPost(form({ ...OLD, status: "draft" }));
  await Post.where({ id }).updateAll(becoming("published"));
  expect([atOnce.updatedAt, (await Post.find(id)).updatedAt]).toEqual([
    atOnce.listedAt,
    atOnce.listedAt,
  ]);
});
