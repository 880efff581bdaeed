import Parser from "rss-parser";
import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { givenPosts } from "../../test/posts";
import { limits } from "../helpers/limits";
import { atomFeed } from "./feed";
import { sitemap, sitemapPart } from "./sitemap";

withBlogDatabase();

const read = async (query: string) => new Parser().parseString(await atomFeed(query));
const pathsIn = (xml: string) =>
  [...xml.matchAll(/<loc>http:..[^/]+(.*?)<\/loc>/g)].map(([, path]) => path);

test("a feed has the filter's published posts, with whole addresses", async () => {
  await givenPosts(
    {
      slug: "tea-time",
      title: "Tea\u0001 time ]]\uffff><b>",
      body: "[Home](/)",
      author: "Desk",
      publishedAt: "2024-05-01T09:00:00Z",
    },
    { title: "Tea notes", status: "draft", sample: true },
    "Coffee",
  );
  const feed = await read("scopes[][with_title]=tea");
  expect(feed.title).toBe("Scoped Blog · Title: tea");
  expect(feed.items).toMatchObject([
    {
      title: expect.stringMatching(/^\s*Tea\ufffd time ]]\ufffd><b>\s*$/),
      link: "http://localhost:3000/posts/tea-time",
      author: "Desk",
      pubDate: "2024-05-01T09:00:00.000Z",
      content: expect.stringContaining('href="http://localhost:3000/"'),
    },
  ]);
  expect((await read("scopes[]=draft")).items).toEqual([]);
  await expect(read("after=garbage")).rejects.toThrow("cursor");
});

test("an entry has its post's description, and its cover at a whole address", async () => {
  await givenPosts({ title: "Tides", body: "Body.", description: "A & B", cover: '/a"b.jpg?c&d' });
  const cover = "http://localhost:3000/a%22b.jpg?c&amp;d";
  const [entry] = (await read("")).items;
  expect(entry?.summary?.trim()).toBe("A & B");
  expect(entry?.content).toContain(`<img src="${cover}"`);
  expect(await atomFeed("")).toContain(`<media:thumbnail url="${cover}"`);
});

test("a very large post has only its summary in a feed", async () => {
  await givenPosts({ title: "Long", body: "Word. ".repeat(limits.feedBodyCharacters) });
  const [entry] = (await read("")).items;
  expect([entry?.summary?.slice(0, 11), entry?.content]).toEqual(["Word. Word.", undefined]);
});

test("a sitemap is one file until it is full, and then an index of parts", async () => {
  const draft = { title: "Draft", status: "draft", sample: true };
  await givenPosts(
    { title: "A", slug: "a&b" },
    "B",
    draft,
    { ...draft, slug: "d" },
    { ...draft, slug: "e" },
    "F",
  );
  expect(pathsIn(await sitemap(4))).toEqual(["/posts", "/posts/a%26b", "/posts/b", "/posts/f"]);
  expect(pathsIn(await sitemap(3))).toEqual(["/sitemap.xml?part=0", "/sitemap.xml?part=2"]);
  expect(pathsIn(await sitemapPart(0, 3))).toEqual(["/posts", "/posts/a%26b", "/posts/b"]);
  expect(pathsIn(await sitemapPart(2, 3))).toEqual(["/posts/f"]);
});
