import { expect, test } from "vitest";
import { withBlogDatabase } from "../../../../test/database";
import { importFiles } from "../../../../test/files";

withBlogDatabase();

const story = (
  title,
  body,
  { path = "", summary = "" } = {},
) => `<!DOCTYPE html><article class="h-entry">
  <h1 class="p-name">${title}</h1><section data-field="subtitle" class="p-summary">${summary}</section>
  <section data-field="body"><section><div><hr class="section-divider"></div><div>${body}</div></section></section>
  <footer><a class="p-author" href="https://medium.com/@desk">News desk</a>
  ${path && `<time class="dt-published" datetime="2020-01-02T03:04:05.000Z"></time><a class="p-canonical" href="https://medium.com/@desk/${path}"></a>`}
  </footer></article>`;

test("a story arrives without what its header repeats", async () => {
  const body = `<h3 class="graf--title">Ripe\u00a0figs</h3><h4 class="graf--subtitle">A long wait</h4>
    <figure><img data-is-featured="true" src="https://cdn.example/a.png"><figcaption>Credit</figcaption></figure>
    <pre>a<br>  &lt;b&gt;</pre><pre>c</pre><figure><script src="https://gist.github.com/desk/1.js"></script></figure>
    <p><a href="https://desk.medium.com/renamed-bbbbbbbbbbbb?source=x">Own</a><a href="https://medium.com/@other/c-cccccccccccc">Other</a></p>`;
  const { posts } = await importFiles({
    "posts/a.html": story("Ripe figs", body.replace(/\n +/g, ""), {
      path: "ripe-figs-aaaaaaaaaaaa",
      summary: "A long…",
    }),
    "posts/b.html": story("Plums", "<p>They fall early.</p>", {
      path: "plums-bbbbbbbbbbbb",
      summary: "They fall…",
    }),
  });
  expect(posts).toMatchObject([
    {
      slug: "ripe-figs",
      status: "published",
      author: "News desk",
      description: "A long wait",
      cover: "https://cdn.example/a.png",
      aliases: expect.arrayContaining(["/@desk/ripe-figs-aaaaaaaaaaaa", "/p/aaaaaaaaaaaa"]),
      body: [
        "<figure><figcaption>Credit</figcaption></figure><pre><code>a\n  &lt;b&gt;\n\nc</code></pre>",
        '<figure><a href="https://gist.github.com/desk/1">https://gist.github.com/desk/1</a></figure>',
        '<p><a href="/posts/plums">Own</a><a href="https://medium.com/@other/c-cccccccccccc">Other</a></p>',
      ].join(""),
    },
    { slug: "plums", status: "published" },
  ]);
  expect(posts[1].description).toBeUndefined();
});

test("drafts and replies are drafts, and other folders are only counted", async () => {
  const { summary } = await importFiles({
    "me/posts/draft_a.html": story("Soon", "<p>Words</p>"),
    "me/posts/b.html": story("Well said.", "<p>Well said. I agree.</p>", {
      path: "well-said-bbbbbbbbbbbb",
    }),
    "me/bookmarks/a.html": story("Not mine", "<p>Words</p>", { path: "a-aaaaaaaaaaaa" }),
  });
  expect(summary).toMatch(/^Imported 2 posts: 2 draft.*like a reply.*me\/bookmarks\/: 1/s);
});

test("endless nesting is refused, with the file's name", async () => {
  const files = { "posts/a.html": story("A", "<div>".repeat(100_000)) };
  await expect(importFiles(files)).rejects.toThrow("posts/a.html: its HTML is nested");
});
