import { expect, test } from "vitest";
import { withBlogDatabase } from "../../../../test/database";
import { importFiles } from "../../../../test/files";
import { png } from "../../../../test/images";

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

test("what was not public is a draft, and a page is skipped", async () => {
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
  expect(summary).toMatch(/^Imported 8 posts: 8 draft\..*Skipped a page \(2\)/s);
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
