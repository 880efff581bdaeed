import { describe, expect, test } from "vitest";
import { withBlogDatabase } from "../../../../../test/database";
import { importFiles } from "../../../../../test/files";
import { png } from "../../../../../test/images";
import { newAddressOf } from "../../../../urls/redirects";
import { CODE, Script } from "./script";

withBlogDatabase();

const post = (fields: string, body = "Text") => `---\n${fields}\n---\n${body}`;
const dated = (title: string, more = "", body = "Text") =>
  post(`title: ${title}\ndate: 2020-03-04T10:00:00Z\n${more}`, body);
const STORED = /^\/images\/\w+\.png$/;

/** Imports a site, and gives its posts by title. */
async function move(files) {
  const { posts, summary } = await importFiles(files);
  const states = posts.map(({ title, kind = "post", status }) => [title, `${status} ${kind}`]);
  return {
    summary,
    posts: Object.fromEntries(posts.map((each) => [each.title, each])),
    states: Object.fromEntries(states),
  };
}

async function expectRedirects(expected: Record<string, string | undefined>) {
  const found = Object.keys(expected).map(async (old) => [old, await newAddressOf(old, null)]);
  expect(Object.fromEntries(await Promise.all(found))).toEqual(expected);
}

describe("Jekyll", () => {
  test("defaults, collections and exclusions decide what is public", async () => {
    const { states, summary } = await move({
      "_config.yml": `exclude: ["*.private.md", notes/]
include: [_pages]
collections: { recipes: { output: true }, diary: {} }
defaults:
  - { scope: { path: _posts/mine/shared }, values: { published: true } }
  - { scope: { path: _posts/mine, type: posts }, values: { published: false } }`,
      "_posts/mine/2020-01-01-a.md": post("title: Mine"),
      "_posts/mine/shared/2020-01-01-b.md": post("title: Shared"),
      "_posts/undated.md": dated("Undated"),
      "_recipes/jam.md": post("title: Jam"),
      "_diary/day.md": dated("Diary"),
      "notes/broken.md": post("title: a: b"),
      "_pages/plan.private.md": dated("Plan"),
      "_pages/me.md": post("title: Me"),
      "contact.html": post("title: Contact", "<p>Write</p>"),
      "archive.md": post("title: All", "{% for post in site.posts %}{{ post.title }}{% endfor %}"),
      "_data/comments/a/1.yml": "name: A",
      "_data/comments/a/2.yml": "name: B",
    });
    expect(states).toEqual({
      Mine: "draft post",
      Shared: "published post",
      Undated: "draft post",
      Jam: "published page",
      Me: "published page",
      Contact: "published page",
    });
    expect(summary).toMatch(/never built \(3\).*Left comments behind \(2\)/s);
  });

  test("the site's zone reads the dates and shapes the addresses, under its base", async () => {
    const { posts } = await move({
      "_config.yml":
        "timezone: Asia/Tokyo\npermalink: pretty\nurl: https://old.example\nbaseurl: /b",
      "_posts/2020-06-01-early.md": post(
        "title: Early\ndate: 2020-06-01 07:00:00\nimage: owl.png\ndescription: Cold",
        "[a](https://old.example/b/walks/2020/05/02/late/)",
      ),
      "walks/_posts/2020-05-01-late.md": post("title: Late\ndate: 2020-05-01 20:00:00 +0000"),
      "assets/owl.png": png(),
    });
    expect(posts.Early).toMatchObject({
      publishedAt: "2020-05-31T22:00:00Z",
      body: "[a](/posts/late)",
      description: "Cold",
      cover: expect.stringMatching(STORED),
    });
    await expectRedirects({
      "/b/2020/06/01/early/": "/posts/early",
      "/b/feed.xml": "/feed.xml",
      "/b/categories/walks/": "/tags/walks",
    });
  });
});

describe("Hugo", () => {
  test("only what it built is imported, and a cascade reaches only its target", async () => {
    const { states } = await move({
      "config/_default/hugo.toml": `contentDir = "words"\nignoreFiles = ['\\.old\\.md$']
[[cascade]]\ndraft = true\n[cascade.target]\npath = "/posts/mine/**"`,
      "words/posts/a.md": dated("A"),
      "words/posts/a.old.md": dated("Old"),
      "words/posts/mine/b.md": dated("B"),
      "words/posts/mine/c.md": dated("C", "draft: false"),
      "words/posts/trip/index.md": dated("Trip"),
      "words/posts/trip/notes.md": dated("Notes"),
      "words/posts/soon.md": post("title: Soon\ndate: 2999-01-01"),
      "words/about/_index.md": post("title: About"),
      "private/diary.md": dated("Diary"),
    });
    expect(states).toEqual({
      A: "published post",
      B: "draft post",
      C: "published post",
      Trip: "published post",
      Soon: "draft post",
      About: "published page",
    });
  });

  test.each([
    ['[permalinks]\nposts = "/:year/:month/:slug/"', "/2019/08/plum-jam/"],
    ['[permalinks.page]\nposts = "/:sections/:06/:contentbasename"', "/posts/19/c-9/"],
    ["uglyURLs = true", "/posts/c-9.html"],
    ["defaultContentLanguageInSubdir = true", "/en/posts/c-9/"],
  ])("with %j a post stood at %s", async (config, address) => {
    const text = post("title: Plum jam!\ndate: 2019-08-31T23:00:00-05:00");
    await move({ "hugo.toml": config, "content/posts/C 9.md": text });
    await expectRedirects({ [address]: "/posts/c-9" });
  });

  test("translations, namesakes and bundles keep their links and files", async () => {
    const { posts } = await move({
      "hugo.toml": 'timeZone = "Europe/Paris"\n[languages.en]\n[languages.fr]',
      "content/notes/pears.md": dated("Namesake"),
      "content/posts/pears/index.md": dated("Pears", "tags: [Ripe Fruit]"),
      "content/posts/pears/index.fr.md": post("title: Poires\ndate: 2020-01-01T10:00:00"),
      "content/posts/pears/p.png": png(),
      "content/posts/a.md": dated("A", "cover: /posts/pears/p.png", "[a](/posts/pears.md#top)"),
      "content/posts/a.fr.md": dated("Un", "", "[a](pears.md)"),
    });
    expect([posts.A.body, posts.Un.body, posts.A.cover, posts.Poires.publishedAt]).toEqual([
      "[a](/posts/pears-2#top)",
      "[a](/posts/pears-fr)",
      expect.stringMatching(STORED),
      "2020-01-01T09:00:00Z",
    ]);
    await expectRedirects({
      "/fr/posts/pears/": "/posts/pears-fr",
      "/posts/index.xml": "/feed.xml",
      "/tags/ripe-fruit/index.xml": "/feed.xml?scopes[][tagged]=ripe-fruit",
    });
  });
});

test("Zola's sections, languages and taxonomies are read", async () => {
  const page = (title: string, more = "", body = "Text") =>
    `+++\ntitle = "${title}"\n${more}\n+++\n${body}`;
  const { states, posts } = await move({
    "config.toml":
      'base_url = "https://old.example"\nignored_content = ["*.tmp.md"]\ntaxonomies = [{ name = "categories" }]\n[languages.fr]',
    "content/blog/_index.md": page("Blog"),
    "content/blog/2020-01-02-Big_Day.md": page("Day", '[taxonomies]\ncategories = ["Days out"]'),
    "content/blog/2020-01-02-Big_Day.fr.md": page("Jour"),
    "content/blog/a.tmp.md": page("Scrap"),
    "content/plans/_index.md": page("Plans", "draft = true", ""),
    "content/plans/a.md": page("Plan", "date = 2020-01-01"),
    "content/about.md": page("About", "", "[a](@/blog/2020-01-02-Big_Day.fr.md)"),
  });
  expect(states).toEqual({
    Day: "published post",
    Jour: "published post",
    Plan: "draft post",
    About: "published page",
  });
  expect(posts.About.body).toBe("[a](/posts/big-day-fr)");
  await expectRedirects({
    "/blog/big-day/": "/posts/big-day",
    "/blog/": "/posts",
    "/categories/days-out/": "/tags/days-out",
  });
});

test("Eleventy's directory data gives permalinks and drafts", async () => {
  const { states, posts } = await move({
    ".eleventy.js":
      'module.exports = (c) => { c.addPassthroughCopy({ "./public/": "/" }); return { dir: { input: "src" } }; };',
    ".eleventyignore": "src/scraps",
    "src/words/words.json":
      '{ "tags": "posts", "permalink": "/{{ page.date | date: \'%Y\' }}/{{ title | slugify }}/" }',
    "src/words/a.md": dated("Big day", "tags: [sun]\nimage: /a.png"),
    "src/words/mine/mine.11tydata.js": "export default { permalink: false };",
    "src/words/mine/b.md": dated("Mine"),
    "src/scraps/c.md": dated("Scrap"),
    "src/about.md": post("title: About\neleventyExcludeFromCollections: true"),
    "outside.md": dated("Outside"),
    "public/a.png": png(),
  });
  expect(states).toEqual({
    "Big day": "published post",
    Mine: "draft post",
    About: "published page",
  });
  expect(posts["Big day"]).toMatchObject({ tags: ["sun"], cover: expect.stringMatching(STORED) });
  await expectRedirects({ "/2020/big-day/": "/posts/a" });
});

describe("Astro", () => {
  test("only the blog's collection is published, at the address of its route", async () => {
    const { states } = await move({
      "astro.config.ts": 'export default defineConfig({ site: SITE.url, base: "/b" });',
      "src/config.ts": 'export const SITE: Site = { url: "https://old.example" } as const;',
      "src/content.config.ts": `const FOLDER = "words";
        const blog = defineCollection({
        loader: glob({ pattern: ["**/*.{md,mdx}", "!old/**"], base: \`./\${FOLDER}\` }), schema: z.object({}) });
        export const collections = { blog };`,
      "src/pages/read/[...slug].astro": '---\nawait getCollection("blog");\n---\n<p>It\'s</p>',
      "src/pages/about.md": post("title: About"),
      "words/Big Day.md": dated("Day"),
      "words/old/a.md": dated("Old"),
      "src/old/blog/a.md": dated("Client"),
    });
    expect(states).toEqual({
      Day: "published post",
      About: "published page",
      Client: "draft post",
    });
    await expectRedirects({ "/b/read/big-day/": "/posts/big-day" });
  });

  test("where the blog's collection is unclear, all are drafts", async () => {
    const { states, summary } = await move({
      "astro.config.mjs": "",
      "src/content/one/a.md": dated("A"),
      "src/content/two/b.md": dated("B"),
    });
    expect(states).toEqual({ A: "draft post", B: "draft post" });
    expect(summary).toContain("Could not tell which collection is the blog");
  });
});

test("Hexo's file names, categories and asset folders are read", async () => {
  const { states, posts } = await move({
    "_config.yml":
      "permalink: :category/:year/:title/\nnew_post_name: :year-:month-:day-:title.md\ntimezone: Asia/Shanghai\nskip_render: raw/**",
    "source/_posts/2022-01-01-Kite.md": post(
      "title: Kite\ndate: 2022-01-01 02:00:00\ncategories: [Out, Wind]\ncover: kite.png",
    ),
    "source/_posts/2022-01-01-Kite/kite.png": png(),
    "source/_drafts/soon.md": post("title: Soon"),
    "source/about/index.md": dated("About"),
    "source/raw/a.md": dated("Raw"),
  });
  expect(states).toEqual({ Kite: "published post", Soon: "draft post", About: "published page" });
  expect(posts.Kite).toMatchObject({
    publishedAt: "2021-12-31T18:00:00Z",
    cover: expect.stringMatching(STORED),
  });
  await expectRedirects({ "/Out/Wind/2022/Kite/": "/posts/kite" });
});

test("a site in a folder of its repository is read by its configuration", async () => {
  const { states } = await move({
    "docs/_config.yml": "defaults: [{ values: { published: false } }]",
    "docs/_posts/2020-01-01-a.md": post("title: A"),
    "todo.md": dated("Todo"),
  });
  expect(states).toEqual({ A: "draft post" });
});

test("without a configuration, a link still reaches the right one of two namesakes", async () => {
  const { posts } = await move({
    "x/a.md": dated("One", "", "[a](../y/a.md)"),
    "y/a.md": dated("Two"),
  });
  expect(posts.One.body).toBe("[a](/posts/a-2)");
});

test("a configuration that cannot be read stops the import", async () => {
  await expect(move({ "hugo.toml": "a =", "content/a.md": dated("A") })).rejects.toThrow(
    "hugo.toml: the configuration is not valid TOML at line 1",
  );
});

test("a script gives only its literal values", () => {
  const script = new Script(
    'const a = b, b = a; export default { x: "1" + y, z: [`t`], /* w: 1 */ a, f() { return 1, 2; } }',
  );
  expect(script.exported).toEqual({ x: CODE, z: ["t"], a: CODE, f: CODE });
});
