import { expect, test } from "vitest";
import { withBlogDatabase } from "../../../../test/database";
import { importFiles } from "../../../../test/files";
import { png } from "../../../../test/images";
import { toHtml } from "../../../markdown/to-html";
import { newAddressOf } from "../../../urls/redirects";

withBlogDatabase();

const post = (fields: object) => ({ title: "A", status: "published", html: "<p>A</p>", ...fields });
const read = (json: object, files = {}) =>
  importFiles({ "ghost.json": JSON.stringify(json, null, 1), ...files }, "ghost.json");

test.each([
  ["with", (data) => ({ db: [{ meta: {}, data }] })],
  ["without", (data) => ({ meta: {}, data })],
])("a post arrives whole, %s the db wrapper", async (_, wrap) => {
  const html = '<a href="__GHOST_URL__/b/">B</a><img src="__GHOST_URL__/content/images/a.png">';
  const data = {
    posts: [
      post({ id: 1, slug: "a", html, published_at: "2020-01-02 10:00:00", updated_at: 1.6e12 }),
    ],
    users: [
      { id: 1, name: "One" },
      { id: 2, name: "Two" },
    ],
    posts_authors: [
      { post_id: 1, author_id: 1, sort_order: 1 },
      { post_id: 1, author_id: 2, sort_order: 0 },
    ],
    tags: [
      { id: 1, name: "News" },
      { id: 2, name: "#paid" },
    ],
    posts_tags: [
      { post_id: 1, tag_id: 1 },
      { post_id: 1, tag_id: 2 },
    ],
  };
  expect((await read(wrap(data), { "content/images/a.png": png() })).posts).toMatchObject([
    {
      body: expect.stringMatching(/^<a href="\/b\/">B<\/a><img src="\/images\/\w+\.png">$/),
      status: "published",
      author: "Two, One",
      tags: ["News"],
      publishedAt: "2020-01-02T10:00:00Z",
      updatedAt: "2020-09-13T12:26:40Z",
      aliases: ["/a"],
    },
  ]);
});

test("what was not public is a draft, and a page is a page", async () => {
  const hidden = [
    ...["draft", "scheduled", "sent"].map((status) => ({ status })),
    ...["members", "paid", "tiers"].map((visibility) => ({ visibility })),
    { id: "mailed" },
    { html: "<!--kg-gated-block:begin nonMember:false memberSegment:status:-free -->" },
  ];
  const posts = [...hidden, { type: "page" }, { page: true }].map((each, index) =>
    post({ title: `${index}`, ...each }),
  );
  const { summary } = await read({
    data: { posts, posts_meta: [{ post_id: "mailed", email_only: 1 }] },
  });
  expect(summary).toMatch(/^Imported 8 posts and 2 pages: 2 published, 8 draft\./);
});

test("a private site's posts are drafts", async () => {
  const data = { posts: [post({})], settings: [{ key: "is_private", value: "true" }] };
  expect((await read({ data })).posts).toMatchObject([{ status: "draft" }]);
});

test("without HTML, the editor's document gives the body", async () => {
  const text = { type: "extended-text", text: "a<", format: 1 };
  const lexical = { root: { type: "root", children: [{ type: "paragraph", children: [text] }] } };
  const mobiledoc = {
    markups: [["a", ["href", "/x"]]],
    cards: [["markdown", { markdown: "*c*" }]],
    sections: [
      [
        1,
        "p",
        [
          [0, [0], 1, "a"],
          [0, [], 0, "b"],
        ],
      ],
      [10, 0],
    ],
  };
  const posts = [{ lexical: JSON.stringify(lexical) }, { mobiledoc: JSON.stringify(mobiledoc) }];
  expect(
    (await read({ data: { posts: posts.map((each) => post({ html: null, ...each })) } })).posts,
  ).toMatchObject([
    { body: "<p><strong>a&lt;</strong></p>" },
    { body: '<p><a href="/x">a</a>b</p>\n<p><em>c</em></p>\n' },
  ]);
});

test.each([
  ['{"db":[{"data":{"posts":[', /ghost\.json: not valid JSON/],
  [`{"db":${"[".repeat(100_000)}`, /nested more than 64/],
  ['{"data":{}}', /no list of posts/],
])("a bad export is refused (%#)", async (json, message) => {
  await expect(importFiles({ "ghost.json": json }, "ghost.json")).rejects.toThrow(message);
});

test("a file of too many values is refused before it is parsed", async () => {
  const files = { "ghost.json": `{"db":\n[${"{},".repeat(5_000_000)}{}]}` };
  await expect(importFiles(files, "ghost.json")).rejects.toThrow(
    "ghost.json: it has more than 5,000,000 values, by line 2",
  );
});

const lexicalOf = (...children) => JSON.stringify({ root: { type: "root", children } });
const secret = (visibility) => ({ type: "html", html: "<p>Secret</p>", visibility });
const forPaid = { web: { nonMember: false, memberSegment: "status:-free" } };

test.each([
  { html: null, lexical: lexicalOf(secret(forPaid)) },
  { lexical: lexicalOf(secret(forPaid)) },
  {
    html: null,
    mobiledoc: JSON.stringify({ cards: [["html", secret(forPaid)]], sections: [[10, 0]] }),
  },
  { html: '<!--kg-gated-block:begin memberSegment:"status:free" -->Secret' },
  { html: "<p>Secret</p>", lexical: lexicalOf(secret({ showOnWeb: false })) },
  { html: "A<!--members-only-->Secret" },
  { lexical: '{"visibility":' },
])("a post with a part for members is a draft (%#)", async (fields) => {
  expect((await read({ data: { posts: [post(fields)] } })).posts).toMatchObject([
    { status: "draft" },
  ]);
});

test.each([
  { type: "email", html: "Secret" },
  { type: "email-cta", html: "Secret" },
  secret({ emailOnly: true }),
  secret({ showOnWeb: false }),
  secret({ web: { nonMember: false, memberSegment: "" } }),
])("a card for email alone is left out of a public post (%#)", async (card) => {
  const lexical = lexicalOf({ type: "html", html: "Open" }, card);
  const { posts, summary } = await read({ data: { posts: [post({ html: null, lexical })] } });
  expect(posts).toMatchObject([{ status: "published", body: "Open" }]);
  expect(summary).toContain("only for email (1)");
});

test("only a public post that is still to come is scheduled", async () => {
  const later = { status: "scheduled", published_at: "2999-01-01T00:00:00.000Z" };
  const posts = [
    later,
    { ...later, visibility: "paid" },
    { ...later, published_at: "2020-01-01 00:00:00" },
  ];
  const result = await read({
    data: { posts: posts.map((each, title) => post({ ...each, title })) },
  });
  expect(
    Object.fromEntries(result.posts.map(({ title, scheduledAt }) => [title, scheduledAt])),
  ).toEqual({ 0: "2999-01-01T00:00:00Z" });
});

test("cards keep their words and files, without their controls", async () => {
  const html = `<figure class="kg-card kg-video-card"><video src="__GHOST_URL__/content/media/v.mp4"></video><div>0:00 1×</div><figcaption>Tide</figcaption></figure>
    <div class="kg-card kg-file-card"><a class="kg-file-card-container" href="__GHOST_URL__/content/files/t.pdf"><div class="kg-file-card-title">Table</div></a></div>
    <div class="kg-card kg-toggle-card"><h4 class="kg-toggle-heading-text">Why?</h4><div class="kg-toggle-content">Moon</div></div>
    <div class="kg-card kg-signup-card">Subscribe</div>
    <img src="__GHOST_URL__/content/images/size/w600/format/webp/a.png" srcset="__GHOST_URL__/x.png 600w">`;
  const data = {
    posts: [post({ id: 1, html, feature_image: "__GHOST_URL__/content/images/a.png" })],
    posts_meta: [{ post_id: 1, meta_description: "A film", feature_image_caption: "Credit" }],
    comments: [{ post_id: 1 }, { post_id: 1 }],
    snippets: [{}],
  };
  const files = {
    "content/images/a.png": png(),
    "content/media/v.mp4": "frames",
    "content/files/t.pdf": "%PDF-1.4",
  };
  const { posts, summary } = await read({ data }, files);
  expect(posts).toMatchObject([
    { description: "A film", cover: expect.stringMatching(/^\/images\//) },
  ]);
  expect(posts[0].body.match(/(?<="\/images\/\w+\.)\w+|srcset/g)).toEqual(["mp4", "pdf", "png"]);
  expect(toHtml(posts[0]).match(/(?<=>)[^<\s]+/g)).toEqual([
    "Credit",
    "Tide",
    "Table",
    "Why?",
    "Moon",
  ]);
  expect(summary).toMatch(/comments behind \(2\).*"snippets": 1/s);
});

test("a backup gives its newest export, with its routes and plain redirects", async () => {
  const exportOf = (...posts) =>
    JSON.stringify({
      data: {
        posts,
        tags: [{ id: 1, name: "Sea life", slug: "sea" }],
        posts_tags: [{ post_id: 1, tag_id: 1 }],
        settings: [{ key: "timezone", value: "Asia/Tokyo" }],
      },
    });
  const html = '<img src="/content/images/a.png">';
  const { posts, summary } = await importFiles({
    "site/data/content-from-v5.9.0-on-2023-01-01-10-00-00.json": exportOf(
      post({ title: "Deleted" }),
    ),
    "site/data/content-from-v5.80.0-on-2024-01-01-10-00-00.json": exportOf(
      post({ id: 1, slug: "a", html, published_at: "2020-12-31T20:00:00Z" }),
    ),
    "site/data/members-2024.csv": "email\nreader@example.com",
    "site/data/redirects.json": JSON.stringify([
      { from: "^/first\\.html/?$", to: "/second/" },
      { from: "^/x/(.*)", to: "/$1" },
    ]),
    "site/data/redirects.yaml": "301:\n  /second: /a/",
    "site/settings/routes.yaml": `collections:
      /news/: { permalink: "/news/{slug}/", filter: "tag:news" }
      /: { permalink: "/{year}/{primary_tag}/{slug}/" }\ntaxonomies:\n  tag: /topic/{slug}/`,
    "site/images/a.png": png(),
  });
  expect(posts).toMatchObject([{ body: expect.stringContaining('"/images/') }]);
  expect(posts[0].aliases.sort()).toEqual(["/2021/sea/a", "/a", "/first.html", "/second"]);
  expect(await newAddressOf("/topic/sea/rss/", null)).toBe("/feed.xml?scopes[][tagged]=sea-life");
  expect(summary).toMatch(/newest export.*list of members.*is a pattern/s);
});

test("links to the site's own host lead to the posts, and others stay", async () => {
  const links = (own) => `<a href="${own}">a</a><a href="https://other.example/about/">b</a>`;
  const posts = [
    post({ slug: "low-tide" }),
    post({ slug: "about", html: links("https://old.example/low-tide/") }),
  ];
  expect((await read({ data: { posts } })).posts).toContainEqual(
    expect.objectContaining({ body: links("/posts/low-tide") }),
  );
});
