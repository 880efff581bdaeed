import { readdirSync } from "node:fs";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { folderOf, importFiles } from "../../test/files";
import { png } from "../../test/images";
import { zipOf } from "../../test/zip";
import { limits } from "../helpers/limits";
import { Post } from "../models/post";

withBlogDatabase();

const post = (title, body = "") => `---\ntitle: ${title}\ndate: 2020-01-02\n---\n${body}`;
const ghost = JSON.stringify({ data: { posts: [{ title: "Spooky", status: "published" }] } });
const wxr = `<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel></channel></rss>`;
const importZip = (files) => importFiles({ download: zipOf(files) }, "download");

describe("a zip", () => {
  let temporary: string;
  const unpacked = () => readdirSync(temporary).filter((name) => name.includes("import"));
  beforeEach(() => {
    temporary = folderOf({});
    vi.stubEnv("TMPDIR", temporary);
    return () => vi.unstubAllEnvs();
  });

  test("of a folder is read as that folder, and leaves nothing behind", async () => {
    const { posts, summary } = await importZip([
      { name: "site/" },
      { name: "site/café.md", content: post("Café", "![](été.png)") },
      { name: "site\\été.png", content: await png() },
      { name: "site/members.csv", content: "email\nx@example.com" },
      { name: "site/link.md", content: "/etc/hostname", mode: 0o120777 },
      { name: "__MACOSX/site/._café.md", content: "\0\x05" },
    ]);
    expect(posts).toMatchObject([{ title: "Café", images: [{}] }]);
    expect(summary).toMatch(/Did not open a table.*\n {2}site\/members.csv/);
    expect(summary).toMatch(/Did not follow a link.*\n {2}site\/link.md/);
    expect(unpacked()).toEqual([]);
  });

  test("of a private Blogger blog keeps the table that says so", async () => {
    const entry = `<entry><b:type>POST</b:type><b:status>LIVE</b:status><title>Figs</title></entry>`;
    const feed = `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:blogger="http://schemas.google.com/blogger/2018">${entry.replaceAll("b:", "blogger:")}</feed>`;
    const { posts } = await importZip([
      { name: "Takeout/Blogger/Blogs/A/feed.atom", content: feed },
      { name: "Takeout/Blogger/Blogs/A/settings.csv", content: "blog_read_access_mode\nPRIVATE" },
    ]);
    expect(posts).toMatchObject([{ title: "Figs", status: "draft" }]);
  });

  test("of one file is read as that file", async () => {
    const { posts } = await importZip([{ name: "posts.jsonl", content: '{"title":"One"}' }]);
    expect(posts).toMatchObject([{ title: "One" }]);
  });

  const half = limits.archiveBytes / 2 + 1;
  test.each([
    ["a path outside itself", [{ name: "a/../../b.md" }]],
    ["a path outside itself", [{ name: "..\\b.md" }]],
    ["a path outside itself", [{ name: "/b.md" }]],
    ["a path outside itself", [{ name: "C:/b.md" }]],
    ["unpacks to more than 2048 MB", ["b", "c"].map((name) => ({ name, size: half }))],
    ["more than 50,000 files", Array(limits.archiveFiles).fill({ name: "b" })],
    ["levels deep", [{ name: `${"a/".repeat(limits.importNesting)}b.md` }]],
    ["has a password", [{ name: "b.md", flags: 1 }]],
    ['holds "a.md" twice', [{ name: "a.md" }]],
    ["damaged", [{ name: "b.md", content: "x".repeat(100_000), size: 10 }]],
    ['checksum of "b.md" is wrong', [{ name: "b.md", content: "x", checksum: 1 }]],
    ["b.md: its front matter", [{ name: "b.md", content: "---\ntitle: [\n---\n" }]],
  ])("is refused with “%s”, and adds nothing", async (message, files) => {
    await expect(importZip([{ name: "a.md", content: post("A") }, ...files])).rejects.toThrow(
      message,
    );
    expect([await Post.count(), unpacked()]).toEqual([0, []]);
  });

  test("that is cut short, empty or holds only another says so", async () => {
    const whole = zipOf([{ name: "a.md", content: post("A") }]);
    await expect(importFiles({ "a.zip": whole.subarray(0, -9) }, "a.zip")).rejects.toThrow(
      "cut short",
    );
    await expect(importZip([])).rejects.toThrow("nothing to import");
    await expect(importZip([{ name: "a.zip", content: whole }])).rejects.toThrow("holds another");
  });
});

describe("a folder", () => {
  test("is read as the export in it, whatever notes and themes lie beside that", async () => {
    const files = { "data/a.json": ghost, "README.md": "Hi", "themes/a/b.md": post("Theme") };
    expect((await importFiles(files)).posts).toMatchObject([{ title: "Spooky" }]);
  });

  test("of Markdown is read as that, though it holds an old export", async () => {
    const files = { "old.json": ghost, "posts/a.md": post("A") };
    expect((await importFiles(files)).posts).toMatchObject([{ title: "A" }]);
  });

  test("with two engines' exports is refused", async () => {
    await expect(importFiles({ "a.json": ghost, "b.xml": wxr })).rejects.toThrow("several engines");
  });
});
