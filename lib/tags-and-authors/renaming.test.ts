import { beforeEach, describe, expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { givenPosts, titlesFor } from "../../test/posts";
import { PendingChanges } from "../models/pending-changes";
import { Post } from "../models/post";
import { PostTag } from "../models/post-tag";
import { Tag } from "../models/tag";
import { User } from "../models/user";
import { paramsFromScopes } from "../scopes";
import { newAddressOf } from "../urls/redirects";
import { withPresentSlugs } from "./filters";
import { AUTHOR, TAG } from "./kinds";
import { deleteTag, findNamed, merge, rename } from "./renaming";

const ACCOUNT = { id: "1", name: "Desk" };
const updatedAt = "2020-01-02T00:00:00Z";

withBlogDatabase();
beforeEach(async () => {
  await givenPosts(
    { title: "Both", tags: ["js", "sea", "JavaScript"], author: "Desk", updatedAt },
    { title: "Page", kind: "page", tags: ["js"], author: "Desk", updatedAt },
    { title: "Trashed", tags: ["js", "sea"], author: "Desk", updatedAt },
    { title: "Draft", status: "draft", tags: ["Secret"], author: "Night desk", updatedAt },
  );
  await Post.where({ title: "Trashed" }).updateAll({ trashedAt: new Date() });
});

const everyPost = () => Post.everything().inFull().order("id");
const tagsOfAll = async () =>
  (await everyPost()).map(({ tags }) => tags.map(({ name }) => name).join());

test("every old address of a renamed tag leads to the present one", async () => {
  await rename(TAG, "sea", { name: "Ocean" });
  await rename(TAG, "ocean", { name: "海" });
  for (const old of ["/tags/sea", "/tags/ocean", "/tag/sea/", "/category/ocean"]) {
    expect(await newAddressOf(`${old}?after=x`, null)).toBe("/tags/%E6%B5%B7?after=x");
  }
  expect(await titlesFor([["tagged", "sea"]])).toEqual(["Both"]);

  await rename(TAG, "海", { name: "Sea" });
  expect(await newAddressOf("/tags/sea", null)).toBeUndefined();
  expect(await newAddressOf("/tags/ocean", null)).toBe("/tags/sea");
});

test("a redirect does not tell readers a name that only drafts have", async () => {
  await rename(TAG, "secret", { name: "Merger" });
  await rename(AUTHOR, "night-desk", { name: "New hire" });
  expect(await newAddressOf("/tags/secret", null)).toBeUndefined();
  expect(await newAddressOf("/tag/secret", null)).toBe("/tags/secret");
  expect(await newAddressOf("/authors/night-desk", null)).toBeUndefined();
  expect(await newAddressOf("/authors/night-desk", ACCOUNT)).toBe("/authors/new-hire");
});

test("a rename corrects a spelling, takes an unused name, and never merges", async () => {
  await rename(TAG, "js", { name: "JS" });
  await Tag.create({ name: "ocean" });
  await rename(TAG, "sea", { name: "Ocean" });
  expect(await rename(TAG, "js", { name: "javascript" })).toMatchObject({
    takenBy: { name: "JavaScript" },
  });
  expect(await tagsOfAll()).toEqual(["JS,Ocean,JavaScript", "JS", "JS,Ocean", "Secret"]);
});

test.each([
  ["js", "JavaScript", 3, "/tags/javascript"],
  ["javascript", "js", 1, "/tags/js"],
])("merging %s into %s reaches pages and the trash", async (slug, into, count, path) => {
  await merge(TAG, slug, { into }, { count });
  expect(await tagsOfAll()).toEqual([`${into},sea`, into, `${into},sea`, "Secret"]);
  expect(await newAddressOf(`/tags/${slug}`, null)).toBe(path);
  expect(await Post.everything().tagged(slug).count()).toBe(3);
  expect(await Post.everything().distinct().pluck("updatedAt")).toEqual([new Date(updatedAt)]);
});

test("a merge keeps the earlier addresses of both", async () => {
  await rename(TAG, "js", { name: "ECMAScript" });
  await rename(TAG, "javascript", { name: "Script" });
  await merge(TAG, "ecmascript", { into: "script" }, { count: 3 });
  for (const slug of ["js", "ecmascript", "javascript"]) {
    expect(await newAddressOf(`/tags/${slug}`, null)).toBe("/tags/script");
  }
});

test("merged authors have one name, which their account takes too", async () => {
  await User.create({ ...ACCOUNT, email: "desk@example.com" });
  await merge(AUTHOR, "desk", { into: "night desk" }, { count: 3 });
  expect((await everyPost()).map(({ author }) => author?.name)).toEqual(
    Array(4).fill("Night desk"),
  );
  expect(await newAddressOf("/author/desk", null)).toBe("/authors/night-desk");
  expect(await User.pluck("name")).toEqual(["Night desk"]);
});

test("a deleted tag leaves every post, and its dates", async () => {
  await deleteTag("js", { count: 3 });
  expect(await tagsOfAll()).toEqual(["sea,JavaScript", "", "sea", "Secret"]);
  expect(await Post.everything().distinct().pluck("updatedAt")).toEqual([new Date(updatedAt)]);
});

test("pending changes do not bring an old name back", async () => {
  await PendingChanges.create({ postId: 1, fields: { tags: "js, sea, new", author: "desk" } });
  await rename(TAG, "sea", { name: "Sea, open" });
  await rename(AUTHOR, "desk", { name: "Day desk" });
  await deleteTag("js", { count: 3 });
  expect(await PendingChanges.pluck("fields")).toEqual([
    { tags: '"Sea, open", new', author: "Day desk" },
  ]);
});

test.each([
  [async () => rename(TAG, "js", { name: " " }), "The name is empty."],
  [() => merge(TAG, "js", { into: "nothing" }, { count: 3 }), "No tag is called “nothing”."],
  [() => merge(TAG, "js", { into: "JS" }, { count: 3 }), "is this tag"],
  [() => merge(TAG, "js", { into: "sea" }, { count: 2 }), "It would now reach 3 posts"],
  [() => deleteTag("js", { count: Number.NaN }), "It would now reach 3 posts"],
])("a refusal changes nothing: %#", async (attempt, message) => {
  await expect(attempt()).rejects.toThrow(message);
  expect(await findNamed(TAG, "js")).toMatchObject({ name: "js", count: 3 });
});

describe.each([
  ["rename", (shown) => rename(TAG, "sea", { name: "Ocean" }, shown)],
  ["merge", (shown) => merge(TAG, "sea", { into: "js" }, shown)],
  ["deletion", (shown) => deleteTag("sea", shown)],
])("a %s", (_, confirm) => {
  test("goes ahead if the tag is as it was shown", async () => {
    await confirm(await findNamed(TAG, "sea"));
    expect(await Tag.exists({ slug: "sea" })).toBe(false);
  });

  test("is refused if as many posts have the tag, but others", async () => {
    const shown = await findNamed(TAG, "sea");
    await PostTag.where({ tagId: shown.id, postId: 1 }).updateAll({ postId: 2 });
    await expect(confirm(shown)).rejects.toThrow("The posts that it would reach have changed");
    expect(await findNamed(TAG, "sea")).toMatchObject({ count: 2 });
  });

  test.each(["SEA", "Water"])("is refused if the tag is now called %s", async (name) => {
    const shown = await findNamed(TAG, "sea");
    await rename(TAG, "sea", { name });
    await expect(confirm(shown)).rejects.toThrow(`now called “${name}”`);
    expect(await Tag.exists({ name })).toBe(true);
  });
});

test("a saved filter names each tag and author once, as it is now", async () => {
  await merge(TAG, "js", { into: "JavaScript" }, { count: 3 });
  await rename(AUTHOR, "desk", { name: "Day desk" });
  await rename(TAG, "sea", { name: "Ocean" });
  await givenPosts({ title: "Taken back", tags: ["sea"] });
  const filter = (tags: string[], author: string) => ({
    query: paramsFromScopes([
      ["published"],
      ...tags.map((tag) => ["tagged", tag]),
      ["by_author", author],
    ]),
  });
  expect(await withPresentSlugs([filter(["js", "javascript", "sea"], "desk")])).toEqual([
    filter(["javascript", "sea"], "day-desk"),
  ]);
});
