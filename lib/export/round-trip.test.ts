import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { exported, folderOf, importFiles } from "../../test/files";
import { png } from "../../test/images";
import { givenPosts } from "../../test/posts";
import { imagePath, namedImage } from "../images";
import { importPath } from "../import";
import { Image } from "../models/image";
import { Post } from "../models/post";
import { exportMarkdown } from "./markdown";

withBlogDatabase();

const image = await namedImage(png());
const images = [{ name: image.name, data: image.content.toString("base64") }];

beforeEach(() =>
  givenPosts(
    {
      title: "No",
      body: `\n![](${imagePath(image)})\n---\n{% raw %}x{% endraw %}\n`,
      images,
      aliases: ["/a b", "/?p=1", "/%25"],
    },
    { title: 'null: "1.10"', slug: "NO", status: "draft", author: "A, B", tags: ["z, y", "a"] },
    {
      title: "天気",
      slug: "a:*",
      status: "archived",
      format: "html",
      body: "<p>a</p>",
      sample: true,
    },
    { title: "", status: "draft", body: "No title yet" },
    { title: "About", kind: "page", description: "Who: me", cover: imagePath(image), images },
    { title: "Soon", status: "draft", scheduledAt: "2999-01-01T00:00:00Z" },
    { title: "Later", publishedAt: "2999-01-01T00:00:00.000001Z" },
  ),
);

async function emptyBlog() {
  await Post.everything().deleteAll();
  await Image.deleteAll();
}

test("images and old addresses travel in JSON Lines, byte for byte", async () => {
  const before = await exported();
  await emptyBlog();
  await importFiles({ "a.jsonl": before }, "a.jsonl");
  expect(await exported()).toBe(before);
  expect(await Image.visibleTo(null).pluck("content")).toEqual([png()]);
});

test("the trash is left out", async () => {
  await Post.where({ title: "Later" }).updateAll({ trashedAt: new Date() });
  expect(await exported()).not.toContain("Later");
});

test("a damaged image is refused", async () => {
  const damaged = [{ ...images[0], data: png(1).toString("base64") }];
  await expect(givenPosts({ title: "A", images: damaged })).rejects.toThrow("is damaged");
});

test("a Markdown export imports as the same posts, and adds none to its own blog", async () => {
  const lines = async () => (await exported()).split("\n").sort();
  const [before, folder] = [await lines(), folderOf({})];
  expect(await exportMarkdown(folder)).toBe(7);
  expect(readdirSync(join(folder, "images"))).toEqual([image.name]);
  expect((await importPath(folder)).totalAdded).toBe(0);
  await emptyBlog();
  await importPath(folder);
  expect(await lines()).toEqual(before);
  await expect(exportMarkdown(folder)).rejects.toThrow("is not empty");
});
