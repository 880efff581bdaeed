import fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { cursorIn, listPosts } from "../../test/posts";
import { importRecords } from "../import";
import { Post } from "../models/post";
import { paramsFromScopes } from "../scopes";

withBlogDatabase({ keep: true });

const NOW = Date.parse("2025-03-15T12:00:00Z");
const HOUR = 3_600_000;
const WORDS = ["alpha", "Beta", "gamma", "élan", "50%", "a_b", "天気"];

// Times cluster round the boundaries of the filters, and many posts share one.
const time = fc
  .tuple(fc.constantFrom(0, 14.5, 28, 100, 365, 800), fc.integer({ min: -30, max: 30 }))
  .map(([days, hours]) => new Date(NOW - days * 24 * HOUR + hours * HOUR).toISOString());

const posts = fc
  .sample(
    fc.record({
      title: fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 2 }),
      status: fc.constantFrom("published", "draft", "archived"),
      sample: fc.boolean(),
      author: fc.constantFrom("north", "south", null),
      tags: fc.subarray(["red", "green", "blue"]),
      publishedAt: fc.option(time),
      updatedAt: time,
    }),
    { seed: 1, numRuns: 150, unbiased: true },
  )
  .map((post, id) => ({ ...post, id, slug: `p${id}`, title: post.title.join(" ") }));

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const BOXES = [
  {
    published: (post) => post.status === "published",
    draft: (post) => post.status === "draft",
    archived: (post) => post.status === "archived",
    published_or_draft: (post) => post.status !== "archived",
  },
  {
    this_month: (post) => post.updatedAt >= "2025-03-01",
    last_month: (post) => post.updatedAt > "2025-02-15T12:00:00.000Z",
    last_year: (post) => post.updatedAt > "2024-03-15T12:00:00.000Z",
  },
];
const WITH_ARGUMENT = {
  with_title: (post, text) => plain(post.title).includes(plain(text)),
  tagged: (post, slug) => post.tags.includes(slug),
  by_author: (post, slug) => post.author === slug,
  updated_from: (post, day) => post.updatedAt.slice(0, 10) >= day,
  updated_until: (post, day) => post.updatedAt.slice(0, 10) <= day,
};
const SORTS = {
  sort_by_newest: ["date", -1],
  sort_by_oldest: ["date", 1],
  sort_by_updated: ["updatedAt", -1],
  sort_by_title: ["title", -1],
  sort_by_title_asc: ["title", 1],
};

function selected(visible, scopes) {
  const names = scopes.map(([name]) => name);
  const passes = (post, group) => {
    const ticked = names.filter((name) => name in group);
    return ticked.length === 0 || ticked.some((name) => group[name](post));
  };
  return visible.filter(
    (post) =>
      BOXES.every((group) => passes(post, group)) &&
      scopes.every(([name, argument]) => WITH_ARGUMENT[name]?.(post, argument) ?? true),
  );
}

function sorted(found, scopes) {
  const asked = [...scopes.map(([name]) => SORTS[name]).filter(Boolean), SORTS.sort_by_newest];
  const terms = asked.filter(([key], index) => asked.findIndex(([k]) => k === key) === index);
  const keyOf = (post, key) => (key === "date" ? (post.publishedAt ?? post.updatedAt) : post[key]);
  return found.toSorted(
    (a, b) =>
      terms
        .map(([key, way]) => way * keyOf(a, key).localeCompare(keyOf(b, key), "en"))
        .find(Boolean) ?? terms.at(-1)[1] * (a.id - b.id),
  );
}

const day = time.map((instant) => instant.slice(0, 10));
const scope = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constantFrom(...BOXES.flatMap(Object.keys))) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom(...Object.keys(SORTS))) },
  fc.tuple(fc.constant("with_title"), fc.constantFrom("a", "ELAN", "%", "_", "a b", "天", "zz")),
  fc.tuple(fc.constant("tagged"), fc.constantFrom("red", "green", "none")),
  fc.tuple(fc.constant("by_author"), fc.constantFrom("north", "south", "nobody")),
  fc.tuple(fc.constantFrom("updated_from", "updated_until"), day),
);

beforeAll(async () => {
  await importRecords(posts);
  vi.useFakeTimers({ now: NOW, toFake: ["Date"] });
});
afterAll(() => vi.useRealTimers());

test("any filter gives the posts, counts and pages that a plain filter in memory gives", async () => {
  const property = fc.asyncProperty(
    fc.array(scope, { maxLength: 5 }),
    fc.boolean(),
    fc.integer({ min: 15, max: 60 }),
    async (scopes, isSignedIn, size) => {
      const visible = posts.filter(
        (post) => isSignedIn || post.sample || post.status === "published",
      );
      const base = Post.visibleTo(isSignedIn ? { id: "1", name: "Editor" } : null);
      const list = (cursor) => listPosts(base, `${paramsFromScopes(scopes)}&${cursor}`, size);
      const expected = sorted(selected(visible, scopes), scopes).map(({ slug }) => slug);

      const page = await list("");
      expect(page.total).toEqual({ value: expected.length, isExact: true });
      for (const group of BOXES) {
        const others = scopes.filter(([name]) => !(name in group));
        for (const name of Object.keys(group)) {
          expect(
            page.counts[Post.filters.find((each) => each.name === name).scope].value,
            name,
          ).toBe(selected(visible, [...others, [name]]).length);
        }
      }

      const pages = [page];
      while (pages.at(-1).links.next)
        pages.push(await list(`after=${cursorIn(pages.at(-1).links.next)}`));
      expect(pages.flatMap(({ rows }) => rows.map(({ slug }) => slug))).toEqual(expected);
      if (pages.length > 1) {
        expect(await list(`before=${cursorIn(pages.at(-1).links.previous)}`)).toEqual(pages.at(-2));
      }
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 150 });
});

test("any text in the query gives a list or a named problem", async () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.string(), fc.base64String());
  const keys = [
    "scopes[]",
    "after",
    "before",
    ...Object.keys(WITH_ARGUMENT).map((name) => `scopes[][${name}]`),
  ];
  const field = fc.tuple(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...keys) }, text), text);
  const property = fc.asyncProperty(fc.array(field, { maxLength: 3 }), async (fields) => {
    const { rows, total } = await listPosts(Post, new URLSearchParams(fields));
    expect(rows.length).toBe(Math.min(20, total.value));
  });
  await fc.assert(property, { seed: 3, numRuns: 200 });
});
