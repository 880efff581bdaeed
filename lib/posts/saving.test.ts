import fc from "fast-check";
import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { png } from "../../test/images";
import { givenPosts } from "../../test/posts";
import { form, seen } from "../../test/writing";
import { limits } from "../helpers/limits";
import { namedImage } from "../images";
import { storeImage } from "../images/store";
import { Post } from "../models/post";
import { joinTags, splitTags } from "../tags-and-authors/tag-list";
import { trashPost } from "../trash";
import { newAddressOf } from "../urls/redirects";
import { createPost, restoreVersion, updatePost } from "./saving";

withBlogDatabase();

test.each([
  ["Café déjà vu", "cafe-deja-vu"],
  ["今日の天気", "今日の天気"],
  ["مرحبا بالعالم", "مرحبا-بالعالم"],
  ["नमस्ते दुनिया", "नमस्ते-दुनिया"],
  ["🎉", "1f389"],
])("%s gets the slug %s, and a second post a suffix", async (title, slug) => {
  expect((await createPost(form({ title }))).slug).toBe(slug);
  expect((await createPost(form({ title }))).slug).toBe(`${slug}-2`);
});

test("posts that are given one title at the same moment each get a slug", async () => {
  const older = await createPost(form({ title: "Older" }));
  const posts = await Promise.all([
    updatePost(seen(older), form({ title: "Twin" })),
    ...Array.from({ length: 5 }, () => createPost(form({ title: "Twin" }))),
  ]);
  const suffixes = posts.map(({ slug }) => slug.replace("twin", "")).sort();
  expect(suffixes).toEqual(["", "-2", "-3", "-4", "-5", "-6"]);
});

test("every bad field is named", () => {
  expect(() => form({ title: " ", slug: "a/b", body: "\0" })).toThrow(
    /^Title is empty\. Slug cannot .* Try "a-b"\. Body contains a NUL/,
  );
});

test("tags survive the editor's one line, commas and quotes too", () => {
  const name = fc.string({ unit: fc.constantFrom("a", " ", ",", '"') }).map((each) => each.trim());
  fc.assert(
    fc.property(fc.array(name.filter(Boolean)), (names) => {
      expect(splitTags(joinTags(names))).toEqual(names);
    }),
    { seed: 4, numRuns: 500 },
  );
});

test("of two saves at once, one wins and the other changes nothing", async () => {
  const post = seen(await createPost(form({ title: "Start" })));
  const saves = await Promise.allSettled(
    ["A", "B"].map((title) => updatePost(post, form({ title, tags: title }))),
  );
  const winner = saves.find(({ status }) => status === "fulfilled")?.value;
  expect(saves.find(({ status }) => status === "rejected")?.reason.reason).toBe("conflict");
  expect(await Post.inFull()).toMatchObject([
    { title: winner.title, tags: [{ name: winner.title }] },
  ]);
  await expect(trashPost(post)).rejects.toThrow("changed elsewhere");
});

test("restoring a version keeps the text that it replaces", async () => {
  const first = await createPost(form({ title: "One", body: "1", tags: "b, a", slug: "s" }));
  const second = await updatePost(seen(first), form({ title: "Two", slug: "s" }));
  const third = await restoreVersion(seen(second), first.revision);
  expect(third).toMatchObject({ title: "One", body: "1", tags: [{ name: "b" }, { name: "a" }] });
  expect(await third.versions().order("revision").pluck("title")).toEqual(["One", "Two"]);
});

test("a post keeps the date of its first publication", async () => {
  const first = await createPost(form({ title: "A", status: "published" }));
  const hidden = await updatePost(seen(first), form({ title: "A", status: "draft" }));
  const again = await updatePost(seen(hidden), form({ title: "A", status: "published" }));
  expect(again.publishedAt).toEqual(first.publishedAt);
  expect(await again.versions().count()).toBe(0);
});

test("a sample stops being one when it is edited, and not when it is saved as it is", async () => {
  await givenPosts({ title: "Sample", status: "draft", sample: true });
  const sample = seen(await Post.find(1));
  expect((await updatePost(sample, form({ title: "Sample" }))).isSample).toBe(true);
  await updatePost(sample, form({ title: "Mine" }));
  expect(await Post.visibleTo(null).count()).toBe(0);
});

test("every earlier slug leads straight to the present one", async () => {
  let post = await createPost(form({ title: "A", slug: "é", status: "published" }));
  for (const slug of ["b", "é", "c"])
    post = await updatePost(seen(post), form({ title: "A", slug }));
  expect(await newAddressOf("/posts/%C3%A9?from=feed", null)).toBe("/posts/c");
  expect(await newAddressOf("/posts/b/", null)).toBe("/posts/c");
});

test("an image, and a post's images together, have a size limit", async () => {
  const padded = (shade: number, size: number) => Buffer.concat([png(shade)], size);
  await expect(namedImage(padded(0, limits.imageBytes + 1))).rejects.toThrow("at most 10 MB");
  const images = await Promise.all(
    [1, 2, 3, 4, 5, 6].map((n) => namedImage(padded(n, limits.imageBytes))),
  );
  for (const image of images) await storeImage(image);
  const body = images.map(({ name }) => `![](/images/${name})`).join("\n");
  await expect(createPost(form({ title: "Album", body }))).rejects.toThrow("at most 50 MB");
  expect(await Post.count()).toBe(0);
});
