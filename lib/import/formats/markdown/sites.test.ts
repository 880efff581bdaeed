import { expect, test } from "vitest";
import { withBlogDatabase } from "../../../../test/database";
import { importFiles } from "../../../../test/files";
import { newAddressOf } from "../../../urls/redirects";

withBlogDatabase();

const post = (fields: string, body = "Text") => `---\n${fields}\n---\n${body}`;
const dated = (title: string, more = "", body = "Text") =>
  post(`title: ${title}\ndate: 2020-03-04\n${more}`, body);
const HUGO = { "hugo.toml": 'baseURL = "https://example.com/"' };
const ASTRO = { "astro.config.mjs": "export default {}" };

async function expectRedirects(expected: Record<string, string | undefined>) {
  const found = Object.keys(expected).map(async (old) => [old, await newAddressOf(old, null)]);
  expect(Object.fromEntries(await Promise.all(found))).toEqual(expected);
}

test("every usual draft flag gives a draft, and its opposite does not", async () => {
  const hiding = [
    ...["isDraft", "is_draft", "IsHidden", "wip", "secret", "unpublished", "disabled"].map(
      (key) => `${key}: true`,
    ),
    ...["isPublished", "visible", "public", "isPublic"].map((key) => `${key}: false`),
    "params: { private: true }",
    "extra: { is_published: false }",
    "extra: { status: draft }",
    "params: { password: x }",
  ];
  const showing = ["isDraft: false", "visible: true", "extra: { hide: toc, render: false }"];
  const files = [...hiding, ...showing].map((flag, n) => [`${n}.md`, dated(`"${flag}"`, flag)]);
  const { posts } = await importFiles(Object.fromEntries(files));
  expect(Object.fromEntries(posts.map(({ title, status }) => [title, status]))).toEqual(
    Object.fromEntries([
      ...hiding.map((flag) => [flag, "draft"]),
      ...showing.map((flag) => [flag, "published"]),
    ]),
  );
});

const withComputedIds = (links: string) => ({
  ...ASTRO,
  "src/content.config.ts": `const blog = defineCollection({
    loader: glob({ base: "./src/posts", generateId: ({ entry }) => idOf(entry) }) });
    export const collections = { blog };`,
  ...Object.fromEntries(["a", "b", "c"].map((name) => [`src/posts/${name}.md`, dated(name)])),
  "src/posts/2021-05-06-d.md": post("title: d", links),
});

test("computed addresses follow the pattern of the posts' own links", async () => {
  const links = "[a](/2020/03/a) [b](/2020/03/b/#top) [c](/2020/03/c) [x](https://x.example/y/a)";
  const { summary } = await importFiles(withComputedIds(links));
  expect(summary).toContain("/:year/:month/:slug");
  await expectRedirects({ "/2021/05/d": "/posts/d", "/blog/a": undefined });
});

test.each(["[a](/2020/03/a)", "[a](/2020/03/a) [b](/2020/03/b) [c](/old/c)"])(
  "too few links, or links that disagree, give no computed address: %s",
  async (links) => {
    const { summary } = await importFiles(withComputedIds(links));
    expect(summary).toContain("Did not run the code that computes an old address");
    await expectRedirects({ "/2021/05/d": undefined, "/blog/a": undefined });
  },
);

test("Eleventy's computed permalink gives no address, unless it only passes the usual one on", async () => {
  const computed = (code: string) => `export default { eleventyComputed: { permalink: ${code} } }`;
  const { summary } = await importFiles({
    "eleventy.config.js": "",
    "blog/blog.11tydata.js": computed("(data) => pathOf(data)"),
    "blog/a.md": dated("A"),
    "news/news.11tydata.js": computed("(data) => data.draft ? false : data.permalink"),
    "news/b.md": dated("B"),
  });
  expect(summary).toMatch(/Did not run the code.*\n {2}blog\/a.md/);
  await expectRedirects({ "/blog/a/": undefined, "/news/b/": "/posts/b" });
});

test.each([
  ["Gemfile", "/posts/a"],
  ["_layouts/post.html", "/posts/a"],
  ["notes.txt", undefined],
])("_posts beside %s, with no configuration, redirects to %s", async (file, address) => {
  await importFiles({ [file]: "", "_posts/2020-03-04-a.md": post("title: A") });
  await expectRedirects({ "/2020/03/04/a.html": address });
});

test("a name as it is written leads to its list, if a reader may see that", async () => {
  await importFiles({
    ...ASTRO,
    "src/pages/tags/[tag].xml.ts": "",
    "src/content/blog/a.md": dated("A", "author: Ann Lee\ntags: [.NET, Azure Pipelines]"),
    "src/content/blog/b.md": dated("B", "draft: true\nauthor: Bo\ntags: [Secret]"),
  });
  await expectRedirects({
    "/tags/.NET": "/tags/net",
    "/tags/Azure%20Pipelines/": "/tags/azure-pipelines",
    "/authors/Ann%20Lee": "/authors/ann-lee",
    "/tags/net": undefined,
    "/tags/Secret": undefined,
    "/tags/Secret.xml": undefined,
    "/authors/Bo": undefined,
    "/blog/": "/posts",
  });
  expect(await newAddressOf("/tags/.NET.xml", null)).toMatch(/^\/feed.*net$/);
});

test("Hugo's sections of posts redirect, and so do addresses with hyphens run together", async () => {
  await importFiles({
    ...HUGO,
    "content/essays/up-——-down.md": dated("A"),
    "content/diary/b.md": dated("B", "draft: true"),
  });
  await expectRedirects({
    "/essays/": "/posts",
    "/diary/": undefined,
    "/essays/up--down/": "/posts/up-down",
    "/essays/up-down/": "/posts/up-down",
  });
});

test("standalone HTML, and the author of a page, are reported", async () => {
  const { summary } = await importFiles({
    ...HUGO,
    "content/course.html": "<html></html>",
    "static/demo.html": "<html></html>",
    "layouts/index.html": "<html></html>",
    "content/quotes/art.md": post("author: Ann"),
  });
  expect(summary).toMatch(/standalone HTML.*\n {2}content\/course.html\n {2}static\/demo.html/);
  expect(summary).not.toContain("layouts/");
  expect(summary).toMatch(/a page does not show.*\n {2}content\/quotes\/art.md: "Ann"/);
});

test.each([
  ["a.md", post("title: A\ndate: 2030-31-12"), 'a.md: date "2030-31-12" at line 3 is not a day'],
  ["a.md", dated("A", "last_modified_at: soon"), 'last_modified_at "soon" at line 4 is not a date'],
  ["a.md", '+++\npubDate = "03/04/2020"\n+++\nText', 'pubDate "03/04/2020" at line 2 is ambiguous'],
  ["2030-31-12-a.md", post("title: A"), 'the date "2030-31-12" in its name is not a day'],
])("a bad date is named as the file has it (%#)", async (file, text, message) => {
  await expect(importFiles({ [file]: text })).rejects.toThrow(message);
});

test("styles are not a home page's own text, and one that has text loses its list", async () => {
  const words = "word ".repeat(50);
  const site = (body: string) => ({
    "_config.yml": "",
    "index.html": post("layout: default", body),
  });
  const styled = await importFiles(site(`<style>${words}</style><!-- ${words} -->{{ blog }}`));
  expect(styled.posts).toEqual([]);
  const loop = "{% for p in site.posts %}{% for t in p.tags %}{% endfor %}{{ p.url }}{% endfor %}";
  const { posts } = await importFiles(site(`${loop}${words}`));
  expect(posts).toMatchObject([{ title: "Home", body: expect.stringMatching(/^[word\s]+$/) }]);
});
