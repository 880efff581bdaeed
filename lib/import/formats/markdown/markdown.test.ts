import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withBlogDatabase } from "../../../../test/database";
import { folderOf, importFiles } from "../../../../test/files";
import { png } from "../../../../test/images";
import { Image } from "../../../models/image";
import { Post } from "../../../models/post";
import { newAddressOf } from "../../../urls/redirects";
import { describeReport, importPath } from "../../index";

withBlogDatabase();

const post = (fields: string, body = "Text") => `---\n${fields}\n---\n${body}`;
const DATED = "title: A\ndate: 2024-05-01";

async function one(content: string | Buffer, name = "a.md") {
  return (await importFiles({ [name]: content })).posts[0];
}

describe("front matter", () => {
  const yaml = "Title: Café 1.10\nDATE: 2024-05-01 11:00:00 +0200\nauthor: Desk\ntags: a, b c";
  const record = {
    title: "Café 1.10",
    publishedAt: "2024-05-01T09:00:00Z",
    status: "published",
    author: "Desk",
    tags: ["a", "b c"],
    body: "Text",
  };

  test.each([
    ["YAML", post(yaml)],
    ["six dashes and blank lines", `\n\n---${post(yaml, "\n\nText\n\n")}`],
    ["CRLF and a byte-order mark", `\uFEFF${post(yaml).replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\uFEFF${post(yaml)}`, "utf16le")],
    ["Windows-1252", Buffer.from(post(yaml), "latin1")],
    [
      "TOML",
      '+++\ntitle = "Café 1.10"\ndate = 2024-05-01T11:00:00+02:00\nauthors = ["Desk"]\n[taxonomies]\ntags = ["a", "b c"]\n+++\nText',
    ],
    [
      "JSON",
      '{"title":"Café 1.10","pubDate":"May 1, 2024 9:00 am","author":{"name":"Desk"},"tags":["a"],"category":"b c"}\nText',
    ],
    [
      "JavaScript",
      '---js\nconst title = `Café 1.10`, date = "2024-05-01T09:00Z";\nconst author = "Desk", tags = ["a", "b c"];\n---\nText',
    ],
  ])("%s", async (_, content) => {
    expect(await one(content)).toMatchObject(record);
  });

  test("JavaScript is never run, and makes a draft", async () => {
    const content = '---js\n{ title: "A", draft: (globalThis.ran = false) }\n---\nText';
    expect(await one(content)).toMatchObject({ title: "A", status: "draft" });
    expect("ran" in globalThis).toBe(false);
  });

  test.each([
    [
      post("title: A\ndate: 03/04/2024"),
      /2024-01-01-a\.md: date "03\/04\/2024" at line 3 is ambiguous/,
    ],
    [post("title: [a"), /a\.md: its front matter is not valid YAML/],
    ["---\ntitle: A\n", /never ends/],
    [post(`a: ${"[".repeat(50_000)}${"]".repeat(50_000)}`), /nested more than 64/],
    [post(`a: ${"x".repeat(300_000)}`), /larger than 256 kB/],
    [post(DATED, "x".repeat(2_200_000)), /body is larger than 2 MB/],
  ])("a bad file is named, and nothing is imported (%#)", async (content, message) => {
    await expect(importFiles({ "0.md": post(DATED), "2024-01-01-a.md": content })).rejects.toThrow(
      message,
    );
    expect(await Post.count()).toBe(0);
  });
});

test.each([
  "draft: yes",
  "Draft: TRUE",
  "draft: maybe",
  "published: false",
  "status: Pending",
  "publishDate: 2999-01-01",
  "expiryDate: 2001-01-01",
  "password: x",
  "_build: { render: never }",
])("%s makes a draft", async (line) => {
  expect(await one(post(`${DATED}\n${line}`))).toMatchObject({ status: "draft" });
});

test("a Jekyll site gives its posts, drafts and pages", async () => {
  const { posts, summary } = await importFiles({
    "_config.yml": "permalink: pretty\nrepository: https://example.com/r",
    "about.md": post("title: About"),
    "_site/copy.md": post(DATED),
    "_drafts/soon.md": post("title: Soon"),
    "_posts/2020-02-03-first-light.md": post(
      "tags: sun moon\ncategory: Sky",
      "[Code]({{ site.repository }})",
    ),
    "_posts/2020-02-04-b.html": post("title: B\ndate: 2020-02-05 10:00 2020", "<p>Hi</p>"),
    "_posts/2020-02-06-c.md": post("title: C", "[Back]({% post_url 2020-02-03-first-light %})"),
    "_posts/2020-02-07-moved.md": post("title: Moved\nredirect_to: /c"),
  });
  expect(posts).toMatchObject([
    { slug: "soon", status: "draft" },
    { title: "First Light", tags: ["sun", "moon", "Sky"], body: "[Code](https://example.com/r)" },
    { format: "html", publishedAt: "2020-02-04T00:00:00Z" },
    { body: "[Back](/posts/first-light)" },
    { slug: "about", kind: "page", status: "published" },
  ]);
  expect(summary).toContain("Skipped a redirect");
  expect(await newAddressOf("/sky/2020/02/03/first-light/", null)).toBe("/posts/first-light");
});

test("a Hugo site gives its bundles, and hides a draft section", async () => {
  const { posts } = await importFiles({
    "hugo.toml": "",
    "archetypes/default.md": post("title: {{ .Name }}: x"),
    "content/about.md": post(DATED),
    "content/plans/_index.md": post("title: Plans\ncascade: { draft: true }"),
    "content/plans/next.md": post(DATED),
    "content/posts/trip/index.md": post(`${DATED}\nlastmod: 2024-06-01\naliases: [/old.html]`),
  });
  expect(posts).toMatchObject([
    { slug: "about", kind: "page" },
    { slug: "next", status: "draft" },
    { slug: "trip", updatedAt: "2024-06-01T00:00:00Z", aliases: ["/old.html", "/posts/trip"] },
  ]);
});

test("Zola's path gives the slug, the date and the old address", async () => {
  expect(
    await one('+++\ntitle = "A"\nslug = "b"\npath = "2019/03/04/Big-Day"\n+++\nText'),
  ).toMatchObject({
    slug: "big-day",
    publishedAt: "2019-03-04T00:00:00Z",
    aliases: ["/2019/03/04/Big-Day"],
  });
});

test("namesakes both survive, and a second import changes nothing", async () => {
  const files = { "x/a.md": post(DATED, "One"), "y/a.md": post(DATED, "Two") };
  await importFiles(files);
  await Post.where({ slug: "a" }).updateAll({ slug: "edited", body: "Edited" });
  const { posts } = await importFiles({ ...files, "x/a.md": post(DATED, "Edited there") });
  expect(posts).toMatchObject([{ body: "Edited" }, { slug: "a-2", body: "Two" }]);
});

test.each([
  ["{% highlight ruby linenos %}\nputs 1\n{% endhighlight %}", "```ruby\nputs 1\n```"],
  ["{% raw %}`{{ site.url }}`{% endraw %}{% comment %}x{% endcomment %}", "`{{ site.url }}`"],
  ['[A]({{ "/a" | relative_url }}){:.big} {{ 1 | plus: 1 }}', "[A](/a) {{ 1 | plus: 1 }}"],
  [
    "```\n{{< youtube a >}} ![](a.png) {{</* x */>}}\n```",
    "```\n{{< youtube a >}} ![](a.png) {{< x >}}\n```",
  ],
  [
    '{{< youtube id="a" >}} {{ vimeo(id="1") }}',
    "<https://www.youtube.com/watch?v=a> <https://vimeo.com/1>",
  ],
  ["{{% note %}}Mind{{% /note %}} {{<chart>}}", "Mind {{< chart>}}"],
  [
    '{{< figure src="//a/b" caption="<c>" >}}',
    '<figure><img src="//a/b" alt=""><figcaption>&lt;c&gt;</figcaption></figure>',
  ],
  [":::tip\nRest.\n:::", "> [!TIP]\n> Rest."],
])("%j becomes %j", async (body, expected) => {
  expect((await one(post(DATED, body))).body).toBe(expected);
});

test("MDX loses its code, and keeps its text and images", async () => {
  const body =
    'import dot from "./dot.png";\nexport const a = 1;\n\n<Box size={2}>\nKept\n</Box>\n<Image src={dot} alt="Dot" />\n\n```js\nimport a from "a";\n```';
  const { posts } = await importFiles({ "a.mdx": post(DATED, body), "dot.png": png() });
  expect(posts[0].body).toMatch(
    /^Kept\n\n<img src="\/images\/\w+\.png" alt="Dot">\n\n```js\nimport a/,
  );
});

test("images come along from inside the folder, and from nowhere else", async () => {
  const body = "![](a%20b.png) ![](/img/c.png 'C') ![](../secret.png) ![](link.png) ![](fake.png)";
  const folder = folderOf({
    "secret.png": png(1),
    "secret.md": post(DATED),
    "blog/a.md": post(`${DATED}\nimage: ./a b.png`, body),
    "blog/a b.png": png(2),
    "blog/static/img/c.png": png(3),
    "blog/fake.png": "<svg/>",
  });
  symlinkSync(join(folder, "secret.png"), join(folder, "blog/link.png"));
  symlinkSync(join(folder, "secret.md"), join(folder, "blog/link.md"));
  const summary = describeReport(await importPath(join(folder, "blog")));
  expect(summary).toMatch(/Imported 1 post.*a file along \(1\).*lead nowhere \(3\)/s);
  expect(await Image.visibleTo(null).pluck("content")).toEqual(
    expect.arrayContaining([png(2), png(3)]),
  );
  expect(await Image.count()).toBe(2);
  const stored = await Post.find(1);
  expect(`${stored.cover} ${stored.body}`.match(/\/images\//g)).toHaveLength(3);
});
