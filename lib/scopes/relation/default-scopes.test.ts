import { inArray } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { authors, db, idsOf, Person, Post, postModel, posts, Shown } from "../../../test/press";
import { model, ScopeError } from "..";

describe("when relations are combined", () => {
  test("the other side's unscoped lifts nothing on this side", async () => {
    expect(await idsOf(Shown.merge(Shown.unscoped().draft()))).toEqual([2, 6]);
    expect(await idsOf(Shown.and(Shown.unscoped().draft()))).toEqual([2, 6]);
    expect(await idsOf(Shown.unscoped().merge(Shown.unscoped().draft()))).toEqual([2, 4, 6]);
  });

  test("the other side's default scope comes along", async () => {
    const Restarting = postModel.scope("shownDrafts", () => Shown.draft()).define();
    expect(await idsOf(Post.merge(Shown.draft()))).toEqual([2, 6]);
    expect(await idsOf(Post.and(Shown.draft()))).toEqual([2, 6]);
    expect(await idsOf(Restarting.shownDrafts())).toEqual([2, 6]);
    expect(await idsOf(Shown.unscoped().merge(Shown.draft()))).toEqual([2, 6]);
    expect(await idsOf(Post.where({ id: 4 }).or(Shown.all()))).toEqual([1, 2, 3, 4, 6]);
    expect(await idsOf(Shown.draft().or(Shown.unscoped().where({ id: 5 })))).toEqual([2, 5, 6]);
  });

  test("a later unscoped lifts those that came along too", async () => {
    expect(await idsOf(Post.merge(Shown.draft()).unscoped())).toEqual([2, 4, 6]);
  });

  test("merge cannot replace a default's condition, but can unscope it", async () => {
    expect(await idsOf(Shown.merge(Post.where({ hidden: true })))).toEqual([]);
    const hidden = Post.unscope({ where: "hidden" }).where({ hidden: true });
    expect(await idsOf(Shown.merge(hidden))).toEqual([4, 5]);
  });

  test("nor does a default scope replace a condition", async () => {
    expect(await idsOf(Shown.unscoped().where({ hidden: true }).merge(Shown.draft()))).toEqual([]);
  });

  const ByActiveEditor = postModel
    .defaultScope((posts) => posts.joins("editor").merge(Person.active()))
    .define();

  test("a default's join or limit narrows only its own side of an or", async () => {
    const Top = postModel.defaultScope((posts) => posts.top(1)).define();
    expect(await idsOf(Post.where({ id: 2 }).or(ByActiveEditor.all()))).toEqual([2, 3, 4, 5]);
    expect(await idsOf(ByActiveEditor.draft().or(Post.where({ id: 2 })))).toEqual([2, 4]);
    expect(await idsOf(Top.or(Post.draft()))).toEqual([1, 2, 4, 6]);
  });

  test("an or that would give rows of neither side is refused", async () => {
    const defaulted = (body) => postModel.defaultScope(body).define();
    const Grouped = defaulted((posts) => posts.group("id").having({ id: 1 }));
    const First = defaulted((posts) => posts.order("id").limit(1));
    await expect(Post.draft().or(Grouped)).rejects.toThrow("group their rows");
    await expect(Post.group("id").draft().or(Grouped.group("id"))).rejects.toThrow("and having");
    await expect(First.or(defaulted((posts) => posts.top(1)))).rejects.toThrow("not one order");
  });

  test("a default's condition stays with its own join, when another has the table's name", async () => {
    expect(await idsOf(Post.joins("author").merge(ByActiveEditor.all()))).toEqual([3, 4, 5]);
    expect(await idsOf(ByActiveEditor.joins("author"))).toEqual([3, 4, 5]);
  });
});

describe("a tenant and soft deletion", () => {
  let current: number | undefined;
  const tenant = () => {
    if (current === undefined) throw new Error("There is no tenant.");
    return current;
  };
  const Kept = postModel
    .defaultScope("tenant", (posts) =>
      posts.where({ tenant: tenant() }).extending({ total: (posts) => posts.sum("views") }),
    )
    .defaultScope("kept", (posts) => posts.where({ hidden: false }))
    .scope("withDeleted", (posts) => posts.unscoped("kept"))
    .define();
  const Writer = model(db, authors).hasMany("posts", Kept, posts.authorId).define();

  // These are built while there is no tenant.
  const early = {
    chain: Kept.draft().or(Kept.popular()),
    joined: Writer.joins("posts"),
    having: Writer.whereHas("posts"),
    subquery: Writer.where({ id: Kept.select("authorId") }),
  };

  test("the tenant is read when a query runs, also in joins and subqueries", async () => {
    const idsNow = () => Promise.all(Object.values(early).map(idsOf));
    current = 1;
    expect(await idsNow()).toEqual([[1, 2], [1, 1], [1], [1]]);
    current = 2;
    expect(await idsNow()).toEqual([[3, 6], [2], [2], [2]]);
  });

  test("a name lifts one default scope, also from a scope", async () => {
    current = 1;
    expect(await idsOf(Kept.unscoped("kept"))).toEqual([1, 2, 4]);
    expect(await idsOf(Kept.draft().withDeleted())).toEqual([2, 4]);
    expect(await idsOf(Kept.unscoped("tenant"))).toEqual([1, 2, 3, 6]);
    expect(await Kept.unscoped("tenant", "kept").count()).toBe(6);
    expect(await idsOf(Writer.whereHas("posts", (posts) => posts.withDeleted()))).toEqual([1, 2]);
  });

  test("a lifted body does not run", async () => {
    current = undefined;
    expect(await Kept.draft().unscoped().count()).toBe(3);
    await expect(Kept.count()).rejects.toThrow("There is no tenant.");
    expect(Kept.toJSON).toBeUndefined();
  });

  test("unscoped leaves the default scopes of joined models and subqueries", async () => {
    current = 1;
    expect(await idsOf(Kept.where({ id: Kept.draft() }).unscoped())).toEqual([2]);
  });

  test("an extension is kept until its default scope is lifted", async () => {
    current = 1;
    expect([await Kept.total(), await Kept.draft().withDeleted().total()]).toEqual([60, 50]);
    expect(await Post.merge(Kept.all()).total()).toBe(60);
    expect(["total" in Kept, "total" in Kept.unscoped("tenant")]).toEqual([true, false]);
  });

  test("a name that is unknown or declared twice is an error", () => {
    expect(() => Kept.unscoped("deleted")).toThrow('posts has no default scope "deleted"');
    expect(() => Shown.unscoped(undefined)).toThrow(ScopeError);
    const named = postModel.defaultScope("kept", () => {});
    expect(() => named.defaultScope("kept", () => {})).toThrow("already declared");
  });
});

describe("a default scope with select, includes or an order", () => {
  const Listed = postModel
    .defaultScope((posts) =>
      posts.select("id", "views").includes("author").order({ views: "desc" }),
    )
    .define();

  test("shapes the rows", async () => {
    const author = { id: 1, name: "Ann", active: true };
    expect(await Listed.first()).toEqual({ id: 1, views: 50, author });
    expect(await Listed.unscope("includes").first()).toEqual({ id: 1, views: 50 });
  });

  test("gives a subquery its values, if it selects one column", async () => {
    const Editors = postModel.defaultScope((posts) => posts.select("editorId")).define();
    expect(await idsOf(Person.where({ id: Editors }))).toEqual([1, 2]);
  });

  test("does not get in the way of subqueries, groups or distinct values", async () => {
    expect(await idsOf(Post.where({ id: Listed.draft() }))).toEqual([2, 4, 6]);
    expect((await Listed.group("status").count()).get("draft")).toBe(3);
    expect(await Listed.distinct().pluck("status")).toHaveLength(2);
  });
});

describe("a default scope that leads back to its own model", () => {
  test("as a subquery on its own relation", async () => {
    const Top = postModel.defaultScope((posts) => posts.where({ id: posts.top(2) })).define();
    const Raw = postModel
      .defaultScope((all) => all.where(inArray(posts.id, all.top(2).select("id"))))
      .define();
    expect([await idsOf(Top), await idsOf(Raw)]).toEqual([
      [1, 4],
      [1, 4],
    ]);
  });

  test("by name, or through another model", async () => {
    const Drafts = postModel.defaultScope(() => Drafts.draft()).define();
    const Signed = model(db, posts)
      .belongsTo("author", () => Writer, posts.authorId)
      .defaultScope((posts) => posts.joins("author"))
      .define();
    const Writer = model(db, authors)
      .hasMany("posts", Signed, posts.authorId)
      .defaultScope((authors) => authors.whereHas("posts").where({ active: true }))
      .define();
    expect(await idsOf(Drafts)).toEqual([2, 4, 6]);
    expect([await idsOf(Signed), await idsOf(Writer)]).toEqual([[1, 2, 5], [1]]);
  });
});
