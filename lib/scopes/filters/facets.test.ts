import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { byDialect, dialect, givenTable, serial, table, textArray } from "../../../test/engine";
import { authors, comments, db, postModel, posts, statements, tags } from "../../../test/press";
import { FilterError, facetsFor, listFor, model, ScopeError, scopesFor, valuesFor } from "..";

const number = z.coerce.number().int();
const faceted = postModel
  .facet("inStatus", {
    argument: z.enum(["draft", "published"]),
    values: posts.status,
    replaces: true,
  })
  .facet("by", {
    argument: number,
    association: "author",
    values: authors.id,
    labels: authors.name,
  })
  .facet("tagged", { argument: z.string(), association: "tags", values: tags.name })
  .facet("withSpam", { argument: z.stringbool(), association: "comments", values: comments.spam })
  .facet("twenties", {
    argument: number,
    values: sql`cast(floor(${posts.views} / ${20}) as ${sql.raw(byDialect("integer", { mysql: "signed" }))})`,
    order: "desc",
  });
const Post = faceted.define();

const brief = (values) => values.map(({ label, count }) => `${label} ${count}`).join(", ");
async function briefly(...args: Parameters<typeof facetsFor>) {
  const facets = Object.entries(await facetsFor(...args));
  return Object.fromEntries(facets.map(([name, values]) => [name, brief(values)]));
}

test("values come from a column, an expression or an association", async () => {
  expect(await briefly(Post)).toEqual({
    in_status: "draft 3, published 3",
    by: "Ann 3, Bob 2",
    tagged: "news 2, sport 2",
    with_spam: "false 2, true 2",
    twenties: "2 2, 1 3, 0 1",
  });
  expect(statements).toHaveLength(dialect === "postgres" ? 1 : 5);
  expect((await facetsFor(Post)).by[0]).toEqual({
    value: "1",
    label: "Ann",
    count: 3,
    isExact: true,
  });
});

test("a value narrows the others, unless it replaces the chosen one", async () => {
  expect(await briefly(Post, "scopes[][tagged]=sport&scopes[][in_status]=draft")).toMatchObject({
    in_status: "published 2",
    tagged: "",
  });
});

test.each([
  ["the model", Post],
  ["a default scope", faceted.defaultScope((all) => all.where({ tenant: 1 })).define()],
  ["a join that repeats rows", Post.joins("comments")],
  ["distinct rows", Post.joins("comments").distinct()],
  ["no rows", Post.none()],
])("on %s, each count is the total that choosing the value gives", async (_, base) => {
  for (const request of [[], [["tagged", "news"]], [["by", "1"]]]) {
    for (const newest of [undefined, 50]) {
      const facets = await facetsFor(base, request, { newest });
      const total = await scopesFor(base, request).count();
      expect(facets.in_status.reduce((sum, { count }) => sum + count, 0)).toBe(total);
      for (const [name, values] of Object.entries(facets)) {
        for (const { value, count } of values) {
          expect(await scopesFor(base, [...request, [name, value]]).count()).toBe(count);
        }
      }
    }
  }
});

test("a chosen value keeps its label in an empty list, unless the chain hides its rows", async () => {
  const chips = async (base) =>
    (await listFor(base, "scopes[][by]=2&scopes[][tagged]=unused")).chips[0].label;
  expect([await chips(Post), await chips(Post.where({ authorId: 1 }))]).toEqual([
    "By: Bob",
    "By: 2",
  ]);
});

test("a facet's scope takes a list of any length", async () => {
  const Tagged = postModel
    .facet("tagged", { association: "tags", values: tags.id, multiple: true })
    .define();
  expect(await Tagged.tagged(Array.from({ length: 70_000 }, (_, n) => n + 2)).count()).toBe(2);
});

test("a condition can be a facet", async () => {
  const values = sql`${posts.hidden} or ${posts.views} < ${20}`;
  const Quiet = postModel.facet("quiet", { argument: z.stringbool(), values }).define();
  expect(await briefly(Quiet, "scopes[][quiet]=false")).toEqual({
    quiet: dialect === "postgres" ? "false 3" : "0 3",
  });
});

test("an association's own scope hides its values", async () => {
  const Person = model(db, authors)
    .defaultScope((all) => all.where({ active: true }))
    .define();
  const Signed = model(db, posts)
    .belongsTo("author", Person, posts.authorId)
    .facet("by", { argument: z.string(), association: "author", values: authors.name })
    .define();
  expect(await briefly(Signed)).toEqual({ by: "Ann 3" });
});

test("an array column gives its elements, each once for a row, if a URL can hold them", async () => {
  const socks = table("socks", { id: serial("id").primaryKey(), sizes: textArray("sizes") });
  await givenTable(socks, [
    { sizes: ["S", "M", "M"] },
    { sizes: ["M", "", " M", null] },
    { sizes: null },
  ]);
  const Sock = model(db, socks)
    .facet("sized", { argument: z.string(), values: socks.sizes })
    .define();
  expect(await briefly(Sock)).toEqual({ sized: "M 2, S 1" });
  expect(await Sock.sized("S").pluck("id")).toEqual([1]);
});

test("a limit keeps a chosen value among its equals, and valuesFor reaches the rest", async () => {
  const options = { argument: z.string(), association: "tags", values: tags.name, limit: 1 };
  const Short = postModel.facet("tagged", options).define();
  expect(await briefly(Short.where({ id: 1 }), [["tagged", "sport"]])).toEqual({
    tagged: "sport 1",
  });
  expect(brief(await valuesFor(Short, "", "tagged"))).toBe("news 2, sport 2");
  expect(brief(await valuesFor(Short, "", "tagged", { order: "desc", limit: 1, offset: 1 }))).toBe(
    "news 2",
  );
});

test("among only the newest matches, a count is a lower bound", async () => {
  expect((await facetsFor(Post, "", { newest: 2 })).by).toEqual([
    { value: "1", label: "Ann", count: 1, isExact: false },
  ]);
});

test("a facet's own body is used, and a plain column also gives its value to build", async () => {
  const Busy = postModel
    .facet("views", { argument: number, values: posts.views }, (all) => all.none())
    .define();
  expect(await Busy.views(30).count()).toBe(0);
  expect(Post.inStatus("published").build()).toEqual({ status: "published" });
});

describe("mistakes", () => {
  test.each([
    [{ values: sql`1` }, "needs an argument"],
    [{ argument: number, values: "status" }, "must be a column or SQL"],
    [{ argument: number, values: tags.name, association: "labels" }, 'association "labels"'],
    [{ argument: number, values: authors.id }, "name its association"],
    [{ argument: number, values: posts.id, order: "up" }, "commonest, asc, desc"],
    [{ argument: number, values: posts.id, limit: 0 }, "limit must be a whole number"],
  ])("a bad declaration says why: %#", (options, message) => {
    expect(() => postModel.facet("bad", options)).toThrow(message);
  });

  test("a bad request or name is refused", async () => {
    await expect(facetsFor(Post, "scopes[][by]=Ann")).rejects.toThrow(FilterError);
    await expect(valuesFor(Post, "", "nothing")).rejects.toThrow(ScopeError);
  });
});
