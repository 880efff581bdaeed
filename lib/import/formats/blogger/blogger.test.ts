import { describe, expect, test } from "vitest";
import { withBlogDatabase } from "../../../../test/database";
import { importFiles } from "../../../../test/files";
import { png } from "../../../../test/images";
import { Post } from "../../../models/post";
import { newAddressOf } from "../../../urls/redirects";

withBlogDatabase();

const entry = (fields: object, more = "") =>
  `<entry>${Object.entries(fields)
    .map(([name, text]) => `<${name}><![CDATA[${text}]]></${name}>`)
    .join("")}${more}</entry>`;
const feed = (...children: string[]) => `<?xml version='1.0' encoding='utf-8'?>
  <feed xmlns='http://www.w3.org/2005/Atom' xmlns:blogger='http://schemas.google.com/blogger/2018'>
  ${children.join("\n")}</feed>`;

describe("Takeout", () => {
  const post = (fields: object, more = "") =>
    entry({ title: "A", "blogger:type": "POST", "blogger:status": "LIVE", ...fields }, more);
  const settings = (access: string) => `blog_read_access_mode,blog_subdomain\n${access},old\n`;
  const BLOG = "Takeout/Blogger/Blogs/Old";

  test("posts and pages arrive whole, and old addresses lead to them", async () => {
    const comment = post({ "blogger:type": "COMMENT", "blogger:parent": 1 });
    const { posts, summary } = await importFiles({
      [`${BLOG}/feed.atom`]: feed(
        comment,
        post(
          {
            id: 1,
            title: "Figs & <b>",
            content: '<a href="http://old.blogspot.com/p/about.html">Us</a>',
            published: "2020-03-09T10:00:00.000Z",
            "blogger:filename": "/2020/03/figs.html",
            "blogger:metaDescription": "Ripe",
          },
          "<author><name>Desk</name></author><category term='Soft fruit'/>",
        ),
        post({ "blogger:type": "PAGE", "blogger:filename": "/p/about.html" }),
      ),
      [`${BLOG}/settings.csv`]: settings("PUBLIC"),
      "Takeout/Blogger/Comments/Old/feed.atom": feed(comment),
    });
    expect(posts).toMatchObject([
      {
        slug: "figs",
        title: "Figs & <b>",
        body: '<a href="/about">Us</a>',
        description: "Ripe",
        status: "published",
        author: "Desk",
        tags: ["Soft fruit"],
        publishedAt: "2020-03-09T10:00:00Z",
      },
      { slug: "about", kind: "page" },
    ]);
    expect(summary).toMatch(/Left comments behind \(1\):\n.*Figs/);
    const addresses = [
      "/2020/03/figs.html?m=1",
      "/search/label/Soft%20fruit",
      "/feeds/posts/default",
    ];
    expect(await Promise.all(addresses.map((address) => newAddressOf(address, null)))).toEqual([
      "/posts/figs",
      "/tags/soft-fruit",
      "/feed.xml",
    ]);
  });

  test("an address that the export lacks is made as Blogger made it", async () => {
    const title = "A note on the café's figs, pears and other soft fruit";
    const { posts } = await importFiles({
      "feed.atom": feed(post({ title, published: "2020-04-01T02:00:00Z" })),
      "settings.csv": "blog_time_zone\nAmerica/Los_Angeles",
    });
    expect(posts[0].aliases.sort()).toEqual([
      "/2020/03/a-note-on-cafes-figs-pears-and-other.html",
      "/2020/03/note-on-cafes-figs-pears-and-other-soft.html",
    ]);
  });

  test("only what was public is, and only a scheduled post is scheduled", async () => {
    const published = "2999-01-01T00:00:00Z";
    const statuses = ["SCHEDULED", "DRAFT", "SOFT_TRASHED", "ODD", ""];
    const { posts } = await importFiles({
      "a/feed.atom": feed(
        ...statuses.map((status) => post({ title: status, "blogger:status": status, published })),
      ),
      "b/feed(1).atom": feed(post({})),
      "b/settings.csv": settings("PUBLIC"),
      "b/settings(1).csv": settings("PRIVATE"),
    });
    expect(posts.map(({ status }) => status).join()).toBe("draft,draft,archived,draft,draft,draft");
    expect(await Post.scheduled().pluck("title")).toEqual(["SCHEDULED"]);
  });

  test.each([".", BLOG, `${BLOG}/feed.atom`])(
    "an image comes from the album if its name is clear, given %s",
    async (path) => {
      const sources = ["1/s320/a%2Bb.png", "2/s320/copy.png", "3/s9/same.png", "4/s9/same.png"];
      const content = sources.map((source) => `<img src="https://1.bp.blogspot.com/${source}">`);
      const album = ["a b", "copy", "copy(1)", "same"].map((name) => [
        `Takeout/Blogger/Albums/Old/${name}.png`,
        png(),
      ]);
      const { posts, summary } = await importFiles(
        {
          [`${BLOG}/feed.atom`]: feed(post({ content: content.join("") })),
          ...Object.fromEntries(album),
        },
        path,
      );
      expect(posts[0].body).toBe(
        `<img src="/images/${posts[0].images[0].name}">${content.slice(1).join("")}`,
      );
      expect(summary).toContain("Left images at their old addresses (3)");
    },
  );
});

describe("the older export", () => {
  const kind = (name: string) =>
    `<category scheme='http://schemas.google.com/g/2005#kind' term='http://schemas.google.com/blogger/2008/kind#${name}'/>`;
  const read = (...entries: string[]) => importFiles({ "blog.xml": feed(...entries) }, "blog.xml");

  test("has posts, drafts and comments among its settings", async () => {
    const { posts, summary } = await read(
      entry({ content: "<html/>" }, kind("template")),
      entry(
        { id: 1, title: "A" },
        `${kind("post")}<link rel='alternate' href='http://old.example/2020/03/b.html'/>`,
      ),
      entry(
        { title: "B" },
        `${kind("page")}<x:control xmlns:x='http://purl.org/atom/app#'><x:draft>yes</x:draft></x:control>`,
      ),
      entry({}, `${kind("comment")}<thr:in-reply-to ref='1'/>`),
    );
    expect(posts).toMatchObject([
      { slug: "b", status: "published", aliases: ["/2020/03/b.html"] },
      { kind: "page", status: "draft" },
    ]);
    expect(summary).toContain("Left comments behind (1)");
  });

  test("of a private blog gives drafts", async () => {
    const { posts } = await read(
      entry({ title: "A" }, kind("post")),
      entry({ id: "blog-1.settings.BLOG_READ_ACCESS_MODE", content: "PRIVATE" }, kind("settings")),
    );
    expect(posts).toMatchObject([{ status: "draft" }]);
  });
});
