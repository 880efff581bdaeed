import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { exported, folderOf, importFiles } from "../../test/files";
import { png } from "../../test/images";
import { givenPosts } from "../../test/posts";
import { Author } from "../models/author";
import { Image } from "../models/image";
import { Post } from "../models/post";
import { newAddressOf } from "../urls/redirects";
import { describeReport, importRecords } from ".";
import { readForeignPost } from "./reading/foreign";
import { withReportFile } from "./report-file";
import { writePosts } from "./storing/writer";

withBlogDatabase();

const PDF = "%PDF-1.4\n%%EOF\n";
const SVG = '<?xml version="1.0"?>\n<!-- A dot -->\n<svg xmlns="http://www.w3.org/2000/svg"/>';

/** Imports posts and lists as a reader of another engine hands them over. */
async function move(items, files = {}) {
  const root = realpathSync(folderOf(files));
  const site = {
    baseUrls: ["https://old.example/blog/"],
    root,
    filesAt: (path) => [`static${path}`],
  };
  const source = async function* (report) {
    for (const item of items) {
      yield item.oldAddress
        ? item
        : await readForeignPost({ site, ...item }, `${item.title}.md`, report);
    }
  };
  return describeReport(await writePosts(source, {}));
}

const bodyOf = async (slug) => (await Post.findBy({ slug }))?.body;

describe("links", () => {
  const others = [
    { title: "Figs", address: "/blog/2020/figs/", tags: ["Fruit"] },
    { title: "About", kind: "page", address: "/blog/about.html" },
    { oldAddress: "/blog/categories/fruit/", tag: "Fruit" },
  ];

  test.each([
    ["[a](http://www.old.example/blog/2020/figs/#ripe)", "[a](/posts/figs#ripe)"],
    ["[a](../figs/ 'Title')", "[a](/posts/figs 'Title')"],
    ["[a]\n\n[a]: </blog/about.html>", "[a]\n\n[a]: /about"],
    ["<a class=x href='/blog/categories/fruit'>a</a>", '<a class=x href="/tags/fruit">a</a>'],
    [
      "See https://old.example/blog/about.html.",
      "See [https://old.example/blog/about.html](/about).",
    ],
    ["[a](https://old.example/blog/)", "[a](/)"],
  ])("%j becomes %j", async (body, expected) => {
    const summary = await move([{ title: "A", address: "/blog/2020/a/", body }, ...others]);
    expect(await bodyOf("a")).toBe(expected);
    expect(summary).not.toContain("nowhere");
  });

  test("in code, and to other sites, stay as they are", async () => {
    const body =
      "`[a](../figs/)`\n\n    [a](/gone)\n\n[a](https://old.example/shop/) [b](#top) [c](mailto:a@b.example)";
    const summary = await move([{ title: "A", address: "/blog/2020/a/", body }, ...others]);
    expect([await bodyOf("a"), summary.includes("nowhere")]).toEqual([body, false]);
  });

  test("that lead nowhere end the summary, each with its post", async () => {
    const body = "![](gone.png) [a](https://old.example/blog/?p=9) [b](/blog/draft/)";
    const draft = { title: "Draft", address: "/blog/draft/", hiddenBecause: "it is a draft" };
    const summary = await move([{ title: "A", address: "/blog/a/", body }, draft]);
    expect(summary.split("\n").slice(-4)).toEqual([
      "Found local links and images that lead nowhere (3):",
      "  /posts/a: /blog/a/gone.png",
      "  /posts/a: https://old.example/blog/?p=9",
      "  /posts/a: /blog/draft/, which is not published",
    ]);
  });
});

test("files come along, only from inside the site, and travel with an export", async () => {
  const body =
    '[a](/blog/menu.pdf#page=2) <img src="/blog/a%20dot.svg"> [b](/blog/fake.pdf) ![](/blog/%2e%2e%2f%2e%2e%2fout.png)';
  const files = {
    "static/menu.pdf": PDF,
    "static/a dot.svg": SVG,
    "static/fake.pdf": "<script>",
    "static/c.png": png(),
  };
  const summary = await move(
    [{ title: "A", body, cover: "https://old.example/blog/c.png" }],
    files,
  );
  expect(await bodyOf("a")).toMatch(
    /^\[a\]\(\/images\/\w+\.pdf#page=2\) <img src="\/images\/\w+\.svg"> \[b\]\(\/blog\/fake/,
  );
  expect(summary).toContain("Could not bring a file along (1)");
  expect(await Image.visibleTo(null).count()).toBe(3);

  const before = await exported();
  await Post.deleteAll();
  await Image.deleteAll();
  await importFiles({ "a.jsonl": before }, "a.jsonl");
  expect(await exported()).toBe(before);
});

test("old feeds and lists redirect", async () => {
  await move([
    { oldAddress: "https://old.example/?feed=rss2", isFeed: true },
    { oldAddress: "/author/desk/feed/", author: "News desk", isFeed: true },
    { oldAddress: "/topics/none/", tag: "None" },
    { oldAddress: "/feed.xml", isFeed: true },
    { title: "A", author: "News desk" },
  ]);
  const addresses = ["/?feed=rss2", "/author/desk/feed", "/topics/none", "/feed.xml"];
  expect(await Promise.all(addresses.map((address) => newAddressOf(address, null)))).toEqual([
    "/feed.xml",
    "/feed.xml?scopes[][by_author]=news-desk",
    undefined,
    undefined,
  ]);
});

test("WordPress's plain address of a post redirects under any path", async () => {
  await move([{ title: "A", aliases: ["/?p=3"] }]);
  for (const path of ["/", "/index.php", "/blog/"]) {
    expect(await newAddressOf(`${path}?p=3`, null)).toBe("/posts/a");
  }
});

test("only what would have become public is scheduled", async () => {
  const publishedAt = "2999-01-01T00:00:00Z";
  await move([
    { title: "A", publishedAt },
    { title: "B", publishedAt, hiddenBecause: "it is paid" },
  ]);
  expect([await Post.scheduled().pluck("title"), await Post.draft().count()]).toEqual([["A"], 2]);
});

describe("importing again", () => {
  const first = {
    title: "Walk",
    slug: "walk",
    body: "We went out early",
    publishedAt: "2020-06-01T00:00:00Z",
  };

  test.each([
    { publishedAt: "2020-05-31T22:00:00Z", body: "Quite other words" },
    { slug: "c14" },
    { title: "“Walk”", publishedAt: "2020-01-06T00:00:00Z" },
    { kind: "page" },
  ])("knows a post that is now read with %o, and adds its old address", async (change) => {
    await move([first]);
    await move([{ ...first, ...change, address: "/blog/old/" }]);
    expect([await Post.everything().count(), await newAddressOf("/blog/old", null)]).toEqual([
      1,
      "/posts/walk",
    ]);
  });

  test("keeps another blog's post of the same name, and the next of a series", async () => {
    await move([first]);
    const next = { ...first, slug: "walk-again", publishedAt: "2020-06-02T00:00:00Z" };
    await move([next, first, { ...first, body: "Elsewhere", publishedAt: "2010-01-01T00:00:00Z" }]);
    expect(await Post.count()).toBe(3);
  });

  test.each([{ hiddenBecause: "it has a password" }, { isLeftOut: true }])(
    "names a public post that now reads as private: %o",
    async (change) => {
      await move([first]);
      const summary = await move([
        { ...first, ...change },
        { title: "Never built", isLeftOut: true },
      ]);
      expect(summary).toMatch(/now reads as private.*\n {2}\/posts\/walk "Walk"/);
      expect(await Post.pluck("status")).toEqual(["published"]);
    },
  );
});

test("two spellings of an author merge under the one with accents", async () => {
  await givenPosts({ title: "A", author: "Tomas Sedovic" });
  await givenPosts(
    { title: "B", author: "Tomáš Šedovič" },
    { title: "C", author: "Tomas Sedovic" },
  );
  expect(await Author.pluck("name")).toEqual(["Tomáš Šedovič"]);
});

test("a report file has every line, and never replaces another kind of file", async () => {
  const folder = folderOf({ "export.xml": "<rss/>" });
  const records = Array.from({ length: 30 }, (_, number) => ({
    title: "A",
    body: `[a](/gone-${number})`,
  }));
  const run = (options) => importRecords(records, options);
  await expect(withReportFile(join(folder, "export.xml"), run)).rejects.toThrow(
    "other than a report",
  );
  await withReportFile(join(folder, "report.txt"), run);
  const lines = readFileSync(join(folder, "report.txt"), "utf8").trimEnd().split("\n");
  expect([lines.length, lines.at(-1)]).toEqual([1 + 30 + 31, "  /posts/a-30: /gone-29"]);
});
