import { sql } from "drizzle-orm";
import { describe, expect, test, vi } from "vitest";
import { database } from "../../db/connection";
import { withBlogDatabase } from "../../test/database";
import { givenPosts } from "../../test/posts";
import { form, seen } from "../../test/writing";
import { addUser } from "../accounts/users";
import { Post } from "../models/post";
import { User } from "../models/user";
import { countsFor } from "../scopes";
import { atomFeed } from "../syndication/feed";
import { sitemap } from "../syndication/sitemap";
import { newAddressOf } from "../urls/redirects";
import { toEditedPost } from "./edited-post";
import { notesOnSave } from "./notes";
import { createPost, updatePost } from "./saving";
import { publishDuePosts } from "./schedule";

withBlogDatabase();
vi.stubEnv("BLOG_TIME_ZONE", "America/New_York");

const PUBLISHED = { title: "A", status: "published" };
const save = async (post, fields) => updatePost(seen(post), form({ title: "A", ...fields }));
const feedIds = async () =>
  [...(await atomFeed("")).matchAll(/<id>.*(\/posts\/.*)<\/id>/g)].map(([, id]) => id);

describe("dates", () => {
  test.each([
    ["2020-06-01T09:30", "2020-06-01T13:30:00Z"],
    ["2020-06-01T09:30:15+02:00", "2020-06-01T07:30:15Z"],
  ])("%s backdates a post in New York to %s", async (publishedAt, time) => {
    expect((await createPost(form({ ...PUBLISHED, publishedAt }))).publishedAt).toEqual(
      new Date(time),
    );
  });

  test.each([
    ["soon", "must be a time such as"],
    ["2020-02-30T09:00", "must be a time such as"],
    ["0000-01-01T00:00Z", "must be a time such as"],
    ["2020-03-08T02:30", "does not exist in America/New_York"],
  ])("%s is refused", (publishedAt, cause) => {
    expect(() => form({ title: "A", publishedAt })).toThrow(cause);
  });

  test("a date that comes back as it was shown, or not at all, keeps its microseconds", async () => {
    await givenPosts({ title: "A", publishedAt: "2020-06-01T09:30:15.123456Z", description: "D" });
    let post = await Post.inFull().find(1);
    const shown = (await toEditedPost(post)).fields.publishedAt;
    for (const fields of [
      { publishedAt: shown },
      { publishedAt: "2020-06-01T09:30:15Z" },
      { publishedAt: "" },
      {},
    ]) {
      post = await save(post, { ...fields, body: `${post.revision}` });
    }
    expect(post).toMatchObject({ revision: 5, description: "D" });
    expect(await Post.exists(sql`published_at = '2020-06-01T09:30:15.123456Z'`)).toBe(true);
  });
});

describe("a scheduled post", () => {
  const FUTURE = "2999-01-01T09:00:00Z";

  test.each([
    { status: "published", publishedAt: FUTURE },
    { status: "published", scheduledAt: FUTURE },
    { scheduledAt: FUTURE },
  ])("from %o is a draft that readers do not see", async (fields) => {
    const post = await createPost(form({ title: "A", ...fields }));
    expect(post).toMatchObject({
      status: "draft",
      publishedAt: null,
      scheduledAt: new Date(FUTURE),
    });
    expect(await publishDuePosts()).toBe(0);
    expect([await Post.scheduled().count(), await Post.visibleTo(null).count()]).toEqual([1, 0]);
  });

  test("is published once, with its own time, by servers that check together", async () => {
    await createPost(form({ title: "A", scheduledAt: FUTURE }));
    await database().execute(sql`update posts set scheduled_at = '2020-01-01T09:00:00Z'`);
    const counts = await Promise.all([1, 2, 3, 4].map(publishDuePosts));
    expect(counts.sort()).toEqual([0, 0, 0, 1]);
    expect(await Post.published()).toMatchObject([
      { publishedAt: new Date("2020-01-01T09:00:00Z"), scheduledAt: null },
    ]);
  });

  test("stays so through a save that says nothing of it, and can be called off", async () => {
    const post = await save(await createPost(form({ title: "A", scheduledAt: FUTURE })), {
      body: "x",
    });
    expect(post.scheduledAt).toEqual(new Date(FUTURE));
    await expect(save(post, { title: "", status: "draft" })).rejects.toThrow("Title is empty");
    const { fields } = await toEditedPost(post);
    expect(await save(post, { ...fields, scheduledAt: "" })).toMatchObject({
      status: "draft",
      scheduledAt: null,
      publishedAt: null,
    });
  });

  test("from a file is due at once if its time has passed", async () => {
    await givenPosts({ title: "A", status: "draft", scheduledAt: "2020-01-01T09:00:00Z" });
    expect(await Post.published().pluck("publishedAt")).toEqual([new Date("2020-01-01T09:00:00Z")]);
    await expect(givenPosts({ title: "B", scheduledAt: FUTURE })).rejects.toThrow(
      "only for a draft",
    );
  });
});

describe("a page", () => {
  test("is in the sitemap, and in no list, count or feed", async () => {
    await createPost(form({ ...PUBLISHED, slug: "about", kind: "page" }));
    expect(await sitemap()).toMatch(/:\d+\/about<\/loc>/);
    expect([await Post.count(), (await countsFor(Post)).total.value, await feedIds()]).toEqual([
      0,
      0,
      [],
    ]);
  });

  test("may share a post's slug, but not a route's", async () => {
    await createPost(form({ title: "About" }));
    expect((await createPost(form({ title: "About", kind: "page" }))).slug).toBe("about");
    expect((await createPost(form({ title: "Archive", kind: "page" }))).slug).toBe("archive-2");
    await expect(createPost(form({ title: "A", slug: "tags", kind: "page" }))).rejects.toThrow(
      "The blog itself uses /tags.",
    );
    await givenPosts({ title: "Write", kind: "page" }, { title: "Write" });
    expect(await Post.withPages().withTitle("write").order("id").pluck("slug")).toEqual([
      "write-2",
      "write",
    ]);
  });

  test("that was a post is found from its old address", async () => {
    await save(await createPost(form(PUBLISHED)), { slug: "a", kind: "page" });
    expect(await newAddressOf("/posts/a", null)).toBe("/a");
  });
});

test("a slug follows the title until it is edited or published", async () => {
  const draft = await createPost(form({ title: "asdf" }));
  const retitled = await save(draft, { title: "Trip" });
  expect(retitled).toMatchObject({ slug: "trip", slugFollowsTitle: true });
  expect((await save(retitled, { slug: "mine" })).slugFollowsTitle).toBe(false);
  expect((await createPost(form(PUBLISHED))).slugFollowsTitle).toBe(false);
});

test("a post's id in the feed never changes, and is never another's", async () => {
  const draft = await createPost(form({ title: "A", slug: "secret", publishedAt: "2020-01-01" }));
  const first = await save(draft, { slug: "one", status: "published" });
  await save(await save(first, { slug: "two" }), { slug: "three" });
  await createPost(form({ ...PUBLISHED, slug: "one" }));
  expect(await feedIds()).toEqual(["/posts/one%2F2", "/posts/one"]);
  expect(await newAddressOf("/posts/secret", null)).toBeUndefined();
});

test("a page whose title gives a route's address gets another, and the author is told", async () => {
  const typed = form({ title: "Archive", kind: "page" });
  expect(notesOnSave(typed, await createPost(typed))).toEqual([
    "The blog itself uses /archive, so this page is at /archive-2.",
  ]);
});

describe("a name's spelling", () => {
  test("can be corrected on a published post", async () => {
    const names = { tags: "javascript", author: "jane doe" };
    await createPost(form({ ...PUBLISHED, ...names }));
    const post = await createPost(form({ ...PUBLISHED, ...names }));
    await save(post, { tags: "JavaScript", author: "Jane Doe" });
    expect(await Post.inFull().find(1)).toMatchObject({
      tags: [{ name: "JavaScript" }],
      author: { name: "Jane Doe" },
    });
  });

  test("is corrected in the account too, which a new post takes its author from", async () => {
    await addUser({ email: "a@example.com", name: "jane doe", password: "a long password" });
    const post = await createPost(form({ ...PUBLISHED, author: "jane doe" }));
    await save(post, { author: "Jane Doe" });
    expect(await User.pluck("name")).toEqual(["Jane Doe"]);
  });

  test("in a draft never reaches readers, and the author is told", async () => {
    const draft = await createPost(form({ title: "A", tags: "Acme (!!!)" }));
    expect((await createPost(form({ ...PUBLISHED, tags: "acme" }))).tags).toMatchObject([
      { name: "acme" },
    ]);
    const saved = await save(draft, { tags: "Acme (!!!)" });
    expect(saved.tags).toMatchObject([{ name: "acme" }]);
    expect(notesOnSave({ tags: ["Acme (!!!)"], author: null }, saved)).toEqual([
      expect.stringContaining("the tag “acme”"),
    ]);
  });

  test("in a draft gives way to that of an imported public post", async () => {
    await givenPosts(
      { title: "A", status: "draft", tags: ["Acme (!!!)", "Beta (!!!)"] },
      { title: "B", tags: ["acme"] },
    );
    await givenPosts({ title: "C", tags: ["beta", "ACME"] });
    expect((await Post.inFull().find(3)).tags).toMatchObject([{ name: "beta" }, { name: "acme" }]);
  });
});
