import { expect, test } from "vitest";
import { withBlogDatabase } from "../../../../test/database";
import { importFiles } from "../../../../test/files";
import { Post } from "../../../models/post";
import { newAddressOf } from "../../../urls/redirects";

withBlogDatabase();

const tags = (fields: object) =>
  Object.entries(fields)
    .map(([name, text]) => `<${name}><![CDATA[${text}]]></${name}>`)
    .join("\n");
const item = (fields: object, more = "") =>
  `<item>${tags({ title: "A", "wp:post_type": "post", "wp:status": "publish", ...fields })}${more}</item>`;
const wxr = (...children: string[]) => `<?xml version="1.0" encoding="UTF-8"?>
  <rss xmlns:wp="https://wordpress.org/export/1.2/"><channel>${children.join("\n")}</channel></rss>`;
const read = (content: string | Buffer) => importFiles({ "export.xml": content }, "export.xml");

const full = wxr(
  item(
    {
      title: "Fish &amp; <em>café</em>",
      link: "https://old.example/2020/01/caf%c3%a9/",
      "dc:creator": "desk",
      "content:encoded": "One\n\nTwo",
      "wp:post_id": 7,
      "wp:post_name": "caf%c3%a9",
      "wp:post_date": "2020-01-02 12:00:00",
      "wp:post_date_gmt": "2020-01-02 10:00:00",
      "wp:post_modified": "2021-01-01 08:00:00",
      "wp:post_modified_gmt": "0000-00-00 00:00:00",
    },
    '<category domain="post_tag">Q&amp;amp;A</category><category domain="post_format">Aside</category><wp:post_password/>',
  ),
  `<wp:author>${tags({ "wp:author_login": "desk", "wp:author_display_name": "News desk" })}</wp:author>`,
);

test.each([
  ["as exported", full],
  ["with CRLF, after a blank line", `\n${full}`.replaceAll("\n", "\r\n")],
  ["in UTF-16", Buffer.from(`\uFEFF${full}`, "utf16le")],
  ["in Windows-1252", Buffer.from(full, "latin1")],
  ["in a code page that it declares", Buffer.from(full.replace("UTF-8", "ISO-8859-2"), "latin1")],
  ["with another prefix", full.replaceAll("wp:", "w:").replace("xmlns:wp", "xmlns:w")],
])("a post arrives whole: %s", async (_, content) => {
  expect((await read(content)).posts).toEqual([
    {
      slug: "café",
      title: "Fish & café",
      body: "<p>One</p>\n\n<p>Two</p>",
      format: "html",
      status: "published",
      author: "News desk",
      tags: ["Q&A"],
      publishedAt: "2020-01-02T10:00:00Z",
      updatedAt: "2021-01-01T08:00:00Z",
      aliases: ["/2020/01/café", "/?p=7"],
    },
  ]);
  expect(await newAddressOf("/?p=7", null)).toBe("/posts/caf%C3%A9");
});

test("what was not public is not, and what is no post is skipped", async () => {
  const statuses = [
    "PUBLISH",
    "future",
    "draft",
    "pending",
    "private",
    "odd",
    "trash",
    "auto-draft",
  ];
  const { posts, summary } = await read(
    wxr(
      ...statuses.map((status) => item({ title: status, "wp:status": status, "wp:post_id": 1 })),
      item({ title: "", "wp:post_password": "x" }),
      ...["page", "attachment", "nav_menu_item"].map((type) => item({ "wp:post_type": type })),
    ),
  );
  expect(posts.map(({ status }) => status).join()).toBe(
    "published,draft,draft,draft,draft,draft,archived,draft",
  );
  expect(summary).toMatch(/auto-draft.*Untitled.*"page".*"attachment".*"nav_menu_item"/s);
});

test.each([
  ["a\nb<h2>c</h2>d", "<p>a<br>\nb</p>\n<h2>c</h2>\n<p>d</p>"],
  [
    "<ul>\n<li>a</li>\n</ul><pre>x\n\n[embed]y</pre>",
    "<ul>\n<li>a</li>\n</ul><pre>x\n\n[embed]y</pre>",
  ],
  [
    '[code lang="js"]\na < b\n\nc\n[/code]',
    '<pre><code class="language-js">a &lt; b\n\nc</code></pre>',
  ],
  [
    '[caption id="1"]<img src="a"> Sea[/caption]',
    '<figure><img src="a"><figcaption>Sea</figcaption></figure>',
  ],
  ['[gallery ids="9"]', '<figure><img src="https://old.example/a.jpg" alt=""></figure>'],
  ["<!-- wp:html -->\n<div>a\n\nb</div>\n<!-- /wp:html -->", "<div>a\n\nb</div>"],
  ["https://a.example/v", '<p><a href="https://a.example/v">https://a.example/v</a></p>'],
])("the content %j becomes %j", async (content, body) => {
  const image = {
    "wp:post_type": "attachment",
    "wp:post_id": 9,
    "wp:attachment_url": "https://old.example/a.jpg",
  };
  expect((await read(wxr(item({ "content:encoded": content }), item(image)))).posts).toMatchObject([
    { body },
  ]);
});

test("a character that a chunk ends in arrives whole", async () => {
  const text = "天😀".repeat(40_000);
  expect((await read(wxr(item({ "content:encoded": text })))).posts[0].body).toBe(`<p>${text}</p>`);
});

test("a declared entity is never expanded", async () => {
  const entity = '<!DOCTYPE rss [<!ENTITY x SYSTEM "file:///etc/hostname">]>';
  const content = wxr(item({}).replace("<![CDATA[A]]>", "&x;")).replace("<rss", `${entity}<rss`);
  expect((await read(content)).posts).toMatchObject([{ title: "&x;" }]);
});

test.each([
  [full.slice(0, -20), "cut short"],
  [full.slice(0, full.indexOf("Two")), "cut short"],
  [wxr("<a>".repeat(100)), "nested more than 64"],
  ["<rss><channel/></rss>", "not a WordPress export"],
])("a bad export is refused whole (%#)", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
  expect(await Post.count()).toBe(0);
});
