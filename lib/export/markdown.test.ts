import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { folderOf, importFiles } from "../../test/files";
import { givenPosts } from "../../test/posts";
import { importPath } from "../import";
import { Post } from "../models/post";
import { exportMarkdown } from "./markdown";

withBlogDatabase();

const body = "{{< a >}} `{{%/* b */%}}` {{< c";

async function exportedFile(post: object) {
  await givenPosts({ title: "A", publishedAt: "2024-05-01T00:00:00Z", ...post });
  const folder = folderOf({});
  await exportMarkdown(folder);
  return { folder, text: readFileSync(join(folder, "_posts/2024-05-01-a.md"), "utf8") };
}

test("shortcodes are escaped for Hugo, and import as they were", async () => {
  const { folder, text } = await exportedFile({ body });
  expect(text).toContain("{{</* a */>}} `{{%/*/* b */*/%}}` {{\u2060< c");
  await Post.everything().deleteAll();
  await importPath(folder);
  expect(await Post.everything().pluck("body")).toEqual([body]);
});

test("a file without the flag is not unescaped", async () => {
  const file = `---\ntitle: A\nstatus: draft\nbody_format: markdown\n---\n${body}`;
  expect((await importFiles({ "_posts/2024-05-01-a.md": file })).posts).toMatchObject([{ body }]);
});

test("a hidden post has the date that Hugo would otherwise look for in `published`", async () => {
  const { text } = await exportedFile({ status: "archived" });
  expect(text).toContain('draft: true\npublished: false\npubdate: "2024-05-01T00:00:00Z"');
});
