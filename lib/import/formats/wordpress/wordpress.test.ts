import { describe, expect, test } from "vitest";
import { withBlogDatabase } from "../../../../test/database";
import { importFiles } from "../../../../test/files";
import { png } from "../../../../test/images";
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

const meta = (key: string, value: unknown) =>
  `<wp:postmeta>${tags({ "wp:meta_key": key, "wp:meta_value": value })}</wp:postmeta>`;
const saying = (content: string, more = "") => item({ "content:encoded": content }, more);
const attachment = (id: number, url: string, fields = {}) =>
  item({ "wp:post_type": "attachment", "wp:post_id": id, "wp:attachment_url": url, ...fields });
const pattern = (id: number, content: string, fields = {}) =>
  item({ "wp:post_type": "wp_block", "wp:post_id": id, "content:encoded": content, ...fields });
const use = (id: number) => `<!-- wp:block {"ref":${id}} /-->`;
const HOME = "<link>https://old.example</link>";
const redirects = (...addresses: string[]) =>
  Promise.all(addresses.map((address) => newAddressOf(address, null)));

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
      ...["product", "attachment", "nav_menu_item"].map((type) => item({ "wp:post_type": type })),
    ),
  );
  expect(posts.map(({ status }) => status).join()).toBe(
    "published,draft,draft,draft,draft,draft,archived,draft",
  );
  expect(summary).toMatch(/auto-draft.*Untitled.*"product".*media library.*"nav_menu_item"/s);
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
  [
    "[php]\n<?php a(&copy); ?>\n[/php]",
    '<pre><code class="language-php">&lt;?php a(&amp;copy); ?&gt;</code></pre>',
  ],
  ["[code]a &lt; b[0] [gallery][/code]", "<pre><code>a &lt; b[0] [gallery]</code></pre>"],
  ["[code] and [code review]\n\nb", "<p>[code] and [code review]</p>\n\n<p>b</p>"],
  ["<code>[php]</code> to <code>[/php]</code>", "<p><code>[php]</code> to <code>[/php]</code></p>"],
  [
    "[[gallery]] [[embed]a[/embed]] [[b]] <code>[[audio]]</code>",
    "<p>[gallery] [embed]a[/embed] [[b]] <code>[audio]</code></p>",
  ],
  ['[video-link url="https://a.example/v"]', '<p>[video-link url="https://a.example/v"]</p>'],
  [
    '[audio mp3="/a.mp3"] and [audio src="/b.mp3"][/audio]',
    '<p><audio src="/a.mp3" controls></audio> and <audio src="/b.mp3" controls></audio></p>',
  ],
  ["[vimeo 12]", '<p><a href="https://vimeo.com/12">https://vimeo.com/12</a></p>'],
  [
    '<img src="/a" alt="[gallery ids=9]" srcset="/b 2x">',
    '<p><img src="/a" alt="[gallery ids=9]"></p>',
  ],
  [
    '<!-- wp:embed --><figure><div class="wp-block-embed__wrapper">\nhttps://a.example\n</div></figure><!-- /wp:embed -->',
    '<figure><div class="wp-block-embed__wrapper">\n<a href="https://a.example">https://a.example</a>\n</div></figure>',
  ],
  [
    '<!-- wp:file --><object data="/a"></object><a href="/a">Menu</a><a href="/a" download>Get</a><!-- /wp:file -->',
    '<a href="/a">Menu</a>',
  ],
  [
    '<!-- wp:syntaxhighlighter/code {"language":"c"} --><pre class="x">a</pre><!-- /wp:syntaxhighlighter/code -->',
    '<pre class="language-c">a</pre>',
  ],
  ["<p>a</p><!-- wp:more --><!--more--><!-- /wp:more --><p>b</p>", "<p>a</p><p>b</p>"],
  ['<!-- wp:group {"metadata":{"blockVisibility":false}} --><p>a</p><!-- /wp:group -->', ""],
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

test("footnotes come from the post's meta, and all that stays behind is counted", async () => {
  const comment = (state: string) =>
    `<wp:comment>${tags({ "wp:comment_approved": state })}</wp:comment>`;
  const { posts, summary } = await read(
    wxr(
      saying(
        "<!-- wp:latest-posts /-->[tabs]a[/tabs] [sic]<!-- wp:footnotes /-->",
        meta("footnotes", '[{"id":"n","content":"<i>Slow</i>"}]') +
          meta("mood", "calm") +
          ["1", "0", "spam"].map(comment).join(""),
      ),
    ),
  );
  expect(posts[0].body).toMatch(/<li id="n"[^>]*><i>Slow<\/i> <a href="#n-link"/);
  expect(summary).toMatch(
    /Left comments behind \(2\).*spam.*\(1\).*"latest-posts".*text \(1\).*"\[tabs\]".*"mood"/s,
  );
});

describe("synced patterns", () => {
  test("nest, end at a circle, and show only if they were public", async () => {
    const { posts } = await read(
      wxr(
        saying([1, 3, 4, 5, 2].map(use).join("")),
        pattern(1, `a${use(2)}`),
        pattern(2, `b${use(1)}`),
        pattern(3, "secret", { "wp:status": "draft" }),
        pattern(4, "secret", { "wp:post_password": "x" }),
      ),
    );
    expect(posts).toMatchObject([{ body: "abba" }]);
  });

  test("take the post's own text", async () => {
    const { posts } = await read(
      wxr(
        saying('<!-- wp:block {"ref":1,"content":{"Dish":{"content":"Soup"}}} /-->'),
        pattern(
          1,
          '<!-- wp:heading {"metadata":{"name":"Dish"}} --><h2>Any</h2><!-- /wp:heading -->',
        ),
      ),
    );
    expect(posts[0].body).toBe("<h2>Soup</h2>");
  });

  test("cannot multiply without end", async () => {
    const doubling = Array.from({ length: 40 }, (_, id) => pattern(id, use(id + 1).repeat(2)));
    await expect(read(wxr(saying(use(0)), ...doubling))).rejects.toThrow("patterns add up");
  });
});

test.each([
  saying("a<!-- wp:jetpack/paywall /-->b"),
  saying("<!-- wp:premium-content/container -->b<!-- /wp:premium-content/container -->"),
  saying("[restrict]b[/restrict]"),
  saying("b", meta("_jetpack_newsletter_access", "paid_subscribers")),
  item({ "wp:status": "future", "wp:post_date_gmt": "2020-01-01 00:00:00" }),
  item({ "wp:status": "future", "wp:post_date_gmt": "2999-01-01 00:00:00", "wp:post_password": 1 }),
])("what was not for everybody is a draft, and is not scheduled (%#)", async (post) => {
  const { posts } = await read(wxr(post));
  expect([posts[0].status, posts[0].scheduledAt]).toEqual(["draft", undefined]);
});

test("pages, descriptions and scheduled posts have their own fields", async () => {
  const { posts } = await read(
    wxr(
      item({
        "wp:post_type": "page",
        "wp:post_id": 2,
        link: "https://old.example/about/a/",
        "excerpt:encoded": "<p>Who we are</p>",
      }),
      item({ "wp:status": "future", "wp:post_date_gmt": "2999-01-01 00:00:00" }),
    ),
  );
  expect(posts).toMatchObject([
    { kind: "page", description: "Who we are" },
    { status: "draft", scheduledAt: "2999-01-01T00:00:00Z" },
  ]);
  expect(await redirects("/about/a/", "/?page_id=2")).toEqual(["/a", "/a"]);
});

test("earlier slugs and dates redirect, and an empty one does not", async () => {
  const fields = { link: "https://old.example/2021/03/a.html", "wp:post_name": "a" };
  const earlier =
    meta("_wp_old_slug", "b") + meta("_wp_old_slug", "") + meta("_wp_old_date", "2019-05-06");
  expect((await read(wxr(item(fields, earlier)))).posts[0].aliases.sort()).toEqual([
    "/2019/05/a.html",
    "/2019/05/b.html",
    "/2021/03/a.html",
    "/2021/03/b.html",
  ]);
});

test("old lists and feeds redirect, unless only drafts were in them", async () => {
  const category = (id: number, slug: string, parent = "") =>
    `<wp:category>${tags({ "wp:term_id": id, "wp:category_nicename": slug, "wp:category_parent": parent })}</wp:category>`;
  const term = (slug: string, name: string) =>
    `<category domain="category" nicename="${slug}">${name}</category>`;
  await read(
    wxr(
      "<link>https://old.example/blog</link>",
      category(4, "pie", "food"),
      category(5, "plans"),
      item({ "dc:creator": "News.Desk" }, term("pie", "Pies")),
      item({ title: "B", "wp:status": "draft" }, term("plans", "Plans")),
    ),
  );
  expect(
    await redirects(
      "/blog/category/food/pie/",
      "/?cat=4",
      "/?cat=5",
      "/blog/feed/atom/",
      "/blog/author/news-desk",
    ),
  ).toEqual(["/tags/pies", "/tags/pies", undefined, "/feed.xml", "/authors/news-desk"]);
});

test("split files are one export, in which the newest copy of an item counts", async () => {
  const post = (modified: string, content: string) =>
    item(
      { guid: "g", "wp:post_modified_gmt": modified, "content:encoded": content },
      meta("_thumbnail_id", 9),
    );
  const { posts } = await importFiles({
    "0.xml": wxr(HOME, post("2020-01-01 00:00:00", "Old")),
    "1.xml": wxr(HOME, post("2021-01-01 00:00:00", use(1))),
    "2.xml": wxr(HOME, pattern(1, "New"), attachment(9, "https://old.example/a.jpg")),
    "3.xml": wxr("<link>https://other.example</link>", pattern(1, "Another blog's")),
  });
  expect(posts).toMatchObject([{ body: "New", cover: "https://old.example/a.jpg" }]);
});

describe("uploads", () => {
  const STORED = /^<p><img src="\/images\/\w+\.png"><\/p>$/;
  const bodyWith = async (source: string, file: string) => {
    const content = wxr(
      HOME,
      "<wp:base_blog_url>https://old.wordpress.com</wp:base_blog_url>",
      saying(`<img src="${source}">`),
    );
    return (await importFiles({ "a.xml": content, [file]: png() })).posts[0].body;
  };

  test.each([
    [
      "https://old.example/wp-content/uploads/2020/01/a-300x200.png",
      "wp-content/uploads/2020/01/a.png",
    ],
    ["/wp-content/uploads/a%20b-scaled.png", "uploads/a b.png"],
    ["https://i0.wp.com/old.example/wp-content/uploads/a.png?resize=9%2C9", "uploads/a.png"],
    ["https://old.files.wordpress.com/2020/01/a.png?w=300", "2020/01/a.png"],
  ])("%s is found in %s", async (source, file) => {
    expect(await bodyWith(source, file)).toMatch(STORED);
  });

  test.each([
    ["https://other.example/wp-content/uploads/a.png", "uploads/a.png"],
    ["/wp-content/uploads/..%2fa.png", "a.png"],
  ])("%s is not %s", async (source, file) => {
    expect(await bodyWith(source, file)).toContain(source);
  });

  test("a link to an attachment's page leads to its file", async () => {
    const { posts } = await importFiles({
      "a.xml": wxr(
        HOME,
        saying('<a href="https://old.example/a/photo/">b</a>'),
        attachment(9, "https://old.example/wp-content/uploads/a.png", {
          link: "https://old.example/a/photo/",
        }),
      ),
      "uploads/a.png": png(),
    });
    expect(posts[0].body).toMatch(/href="\/images\//);
  });
});

test("a bad byte or a control character is a note on its post", async () => {
  const content = Buffer.from(
    wxr(saying("Déjà"), item({ title: "B\0", "content:encoded": "it~s\vso" })),
  );
  content[content.indexOf("~")] = 0x92;
  const { posts, summary } = await read(content);
  expect(posts.map(({ body }) => body)).toEqual(["<p>Déjà</p>", "<p>it\uFFFDs so</p>"]);
  expect(summary).toMatch(
    /control characters \(1\):\n {2}line 6, item 2 "B"\n.*not UTF-8.*\(1\):\n.*item 2 "B"/,
  );
});

test.each([
  ['[box]A[/box] [box password="pw"]B[/box]', "draft"],
  ["[encrypt]A[/encrypt]", "draft"],
  ["Type your [password] here", "published"],
])("%s is %s", async (content, status) => {
  expect((await read(wxr(saying(content)))).posts).toMatchObject([{ status }]);
});

test("an enclosure gets one player, and hidden HTML stays hidden", async () => {
  const enclosure = meta("enclosure", "https://a.example/1.mp3\r\n417\r\naudio/mpeg");
  const { posts } = await read(wxr(saying("<p hidden>A</p>", enclosure + enclosure)));
  expect(posts).toMatchObject([
    { body: '<!-- <p hidden>A</p> -->\n\n<audio src="https://a.example/1.mp3" controls></audio>' },
  ]);
});
