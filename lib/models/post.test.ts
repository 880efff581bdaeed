import { sql } from "drizzle-orm";
import { afterEach, describe, expect, test, vi } from "vitest";
import { titleContains } from "../../db/queries/search";
import { withBlogDatabase } from "../../test/database";
import { givenPosts, titlesFor } from "../../test/posts";
import { settings } from "../helpers/settings";
import { Author } from "./author";
import { Post } from "./post";
import { Tag } from "./tag";

withBlogDatabase();

describe("title search", () => {
  test.each([
    ["a_c", ["a_c"], ["abc"]],
    ["100%", ["100% sure"], ["100 days"]],
    ["100％", ["100% sure"], ["100 days"]],
    ["C:\\temp", ["C:\\temp"], ["C:temp"]],
    ["\\", ["C:\\temp"], ["C:temp"]],
    ["067", ["x067"], ["x67"]],
    ["1", ["Part 1"], ["Part one"]],
    ["true", ["Too true"], ["Too false"]],
    ["null", ["Null island"], ["Nothing"]],
    ["red, green", ["red, green"], ["red"]],
    ["decor", ["Décoration"], ["Decay"]],
    ["DÉCOR", ["decoration"], ["Decay"]],
    ["istanbul", ["İstanbul"], ["Ankara"]],
    ["strasse", ["Straße"], ["Strand"]],
    ["let's", ["Let’s go", "Let's go"], ["Lets go"]],
    ["天気", ["今日の天気"], ["天の気"]],
    ["気", ["今日の天気"], ["今日"]],
    ["  foo ", ["foo"], ["fo o"]],
    ["'; --", ["Robert'; -- tables"], ["Robert"]],
    ["<b>", ["The <b> tag"], ["The b tag"]],
    ["a & b:*", ["a & b:*"], ["a b"]],
  ])("%s finds %j and not %j", async (search, found, others) => {
    await givenPosts(...found, ...others);
    expect((await titlesFor([["with_title", search]])).sort()).toEqual(found.sort());
    // A large blog asks the index of trigrams too.
    const indexed = Post.where(sql`trigrams_in(search_title) @@ trigrams_of(${search.trim()})`);
    expect((await indexed.withTitle(search).pluck("title")).sort()).toEqual(found);
  });
});

describe("dates", () => {
  const at = (title: string, updatedAt: string) => ({ title, updatedAt });
  function setClock(now: string, zone = "UTC") {
    vi.useFakeTimers({ now: new Date(now), toFake: ["Date"] });
    settings().BLOG_TIME_ZONE = zone;
  }
  afterEach(() => {
    vi.useRealTimers();
    settings().BLOG_TIME_ZONE = "UTC";
  });

  test("this month begins in the blog's zone, at 00:00:00 on the 1st", async () => {
    await givenPosts(
      at("November", "2025-11-30T23:59:59.999999+08:00"),
      at("December", "2025-12-01T00:00:00+08:00"),
    );
    setClock("2025-12-01T06:46:00+08:00", "Asia/Hong_Kong");
    expect(await Post.thisMonth().pluck("title")).toEqual(["December"]);
  });

  test("the past month on 31 March reaches back to 28 February", async () => {
    await givenPosts(at("Out", "2025-02-28T12:00:00Z"), at("In", "2025-02-28T12:00:01Z"));
    setClock("2025-03-31T12:00:00Z");
    expect(await Post.lastMonth().pluck("title")).toEqual(["In"]);
  });

  test("the date scopes move with the clock", async () => {
    await givenPosts(at("May", "2025-05-20T00:00:00Z"));
    setClock("2025-05-31T23:59:59Z");
    expect(await Post.thisMonth().count()).toBe(1);
    setClock("2025-06-01T00:00:00Z");
    expect(await Post.thisMonth().count()).toBe(0);
  });

  test("a date range includes both of its days, in the blog's zone", async () => {
    await givenPosts(
      at("Before", "2024-10-26T23:59:59+02:00"),
      at("First", "2024-10-27T00:00:00+02:00"),
      at("Afternoon", "2024-10-28T15:00:00+01:00"),
      at("After", "2024-10-29T00:00:00+01:00"),
    );
    setClock("2025-01-01T00:00:00Z", "Europe/Paris");
    const range = "scopes[][updated_from]=2024-10-27&scopes[][updated_until]=2024-10-28";
    expect(await titlesFor(range)).toEqual(["Afternoon", "First"]);
  });
});

describe("order", () => {
  test("titles sort as in a dictionary", async () => {
    await givenPosts("zebra", "Éclair", "apple", "Banana");
    const alphabetical = ["apple", "Banana", "Éclair", "zebra"];
    expect(await titlesFor("scopes[]=sort_by_title_asc")).toEqual(alphabetical);
    expect(await titlesFor("scopes[]=sort_by_title")).toEqual(alphabetical.toReversed());
  });

  test("a post without a publication date goes by its last update", async () => {
    await givenPosts(
      { title: "Old", publishedAt: "2020-01-01T00:00:00Z", updatedAt: "2025-01-01T00:00:00Z" },
      { title: "Draft", status: "draft", updatedAt: "2021-01-01T00:00:00Z" },
      { title: "New", publishedAt: "2022-01-01T00:00:00Z" },
    );
    expect(await titlesFor("")).toEqual(["New", "Draft", "Old"]);
    expect(await titlesFor("scopes[]=sort_by_oldest")).toEqual(["Old", "Draft", "New"]);
    expect(await titlesFor("scopes[]=sort_by_updated")).toEqual(["Old", "New", "Draft"]);
  });
});

describe("in code", () => {
  test("a chain is one query, and its links narrow each other", async () => {
    await givenPosts("A foo", "B foo", "bar", { title: "C foo", status: "draft" });
    const chain = Post.published().sortByTitle().withTitle("foo");
    expect((await chain).map(({ title }) => title)).toEqual(["B foo", "A foo"]);
    expect(await Post.published().draft()).toEqual([]);
  });

  test("a post created through a status has it, and a slug of its own", async () => {
    const draft = await Post.draft().create({ title: "Hello" });
    const published = await Post.published().create({ title: "Hello" });
    expect(draft).toMatchObject({ status: "draft", slug: "hello", publishedAt: null });
    expect(published).toMatchObject({ slug: "hello-2", publishedAt: expect.any(Date) });
  });

  test("an author's and a tag's posts take every scope", async () => {
    const shared = { author: "News desk", tags: ["news"] };
    await givenPosts({ title: "Out", ...shared }, { title: "Not yet", status: "draft", ...shared });
    await givenPosts("Other");
    const [author, tag] = [await Author.first(), await Tag.first()];
    expect(await author?.posts().published().pluck("title")).toEqual(["Out"]);
    expect(await tag?.posts().draft().pluck("title")).toEqual(["Not yet"]);
  });
});

test("a reader sees published posts and samples, and only their tags and authors", async () => {
  await givenPosts(
    { title: "Public", tags: ["open"] },
    { title: "Sample", status: "archived", sample: true, author: "Samples" },
    { title: "Secret", status: "draft", tags: ["open", "closed"], author: "Hidden" },
    { title: "Gone", status: "archived" },
  );
  expect(await Post.visibleTo(null).order("id").pluck("title")).toEqual(["Public", "Sample"]);
  expect(await Tag.visibleTo(null).pluck("name")).toEqual(["open"]);
  expect(await Author.visibleTo(null).pluck("name")).toEqual(["Samples"]);
  expect(await Post.visibleTo({ id: "1", name: "Editor" }).count()).toBe(4);
});

test.each(["\u0301", "e", "él", "ELAN", "zz"])(
  "every form of a search for %j agrees",
  async (text) => {
    await givenPosts("Élan", "Plain", "天気");
    const { byRow, ...others } = titleContains(text);
    const titlesWhere = (form) => Post.where(form).order("id").pluck("title");
    for (const form of Object.values(others)) {
      expect(await titlesWhere(form)).toEqual(await titlesWhere(byRow));
    }
  },
);
