import { and, eq, gt, inArray, isNull, ne, not, or, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import {
  Author,
  authors,
  comments,
  db,
  idsOf,
  Person,
  Post,
  postModel,
  posts,
  taggings,
  tags,
} from "../../../test/press";
import { listFor, model, range, ScopeError, scopesFor } from "..";

const enforced = { enforced: true };
const under = (body) => postModel.defaultScope("tenant", body, enforced);
const ourModel = under((all) => all.where({ tenant: 1 })).defaultScope("shown", (all) =>
  all.where({ hidden: false }),
);
const Ours = ourModel.define();

describe("an enforced default scope", () => {
  test.each(
    Object.entries({
      "unscoped()": () => Ours.unscoped(),
      "unscoping every condition": () => Ours.unscope("where"),
      "unscoping its column": () => Ours.unscope({ where: ["tenant", "hidden"] }),
      "merging an unscope": () => Ours.merge(Post.unscope("where")),
      "merging a chain that lifted it": () =>
        Ours.unscoped().merge(Ours.unscoped("tenant", "shown")),
      "or with another model": () => Ours.draft().or(Post),
      "or from another model": () => Post.or(Ours),
      "or with none": () => Ours.none().or(Post),
    }),
  )("outlasts %s", async (_, chain) => {
    expect(await idsOf(chain())).toEqual([1, 2, 4]);
  });

  test("is lifted by its name, on one side of an or too", async () => {
    expect(await idsOf(Ours.unscoped("tenant"))).toEqual([1, 2, 3, 6]);
    expect(await idsOf(Ours.draft().or(Ours.unscoped("tenant").published()))).toEqual([1, 2, 3]);
  });

  test("keeps what its joins and its none() ask for", async () => {
    const Active = under((all) => all.joins("author").merge(Person.active())).define();
    expect(await idsOf(Active.unscope("joins", "where"))).toEqual([1, 2, 5]);
    expect(
      await idsOf(
        under((all) => all.none())
          .define()
          .or(Post),
      ),
    ).toEqual([]);
  });

  test("holds in an association to the model's own table", async () => {
    const Clean = model(db, comments)
      .hasMany("replies", comments, comments.parentId)
      .defaultScope("clean", (all) => all.where({ spam: false }), enforced)
      .define();
    expect(await idsOf((await Clean.find(1)).replies())).toEqual([2]);
    expect(await Clean.withCount("replies").find(1)).toMatchObject({ repliesCount: 1 });
  });

  test("is never lifted by a filter that a URL chose, though another scope may be", async () => {
    const Listed = ourModel
      .scope("anyTenant", (all) => all.unscoped("tenant"))
      .filter("everything", {}, (all) => all.anyTenant().unscoped())
      .filter("probe", {}, (all) =>
        all
          .where({ views: Ours.unscoped("tenant").where({ tenant: 2 }).select("views") })
          .or(all.none()),
      )
      .define();
    const list = await listFor(Listed, "scopes[]=everything");
    expect([await idsOf(list.rows), list.counts.everything.value]).toEqual([[1, 2, 4], 3]);
    expect(scopesFor(Listed, "scopes[]=probe").toSQL().params.map(Number)).toEqual([1, 0, 1, 0, 2]);
    expect(await Listed.everything().count()).toBe(6);
    expect(await scopesFor(Listed.anyTenant(), "scopes[]=everything").count()).toBe(6);
  });

  test("needs a name, and no misspelt option", () => {
    expect(() => postModel.defaultScope((all) => all, enforced)).toThrow("needs a name");
    expect(() => postModel.defaultScope("a", (all) => all, { enforce: true })).toThrow(
      'no option "enforce"',
    );
  });
});

describe.each(
  Object.entries({
    "an object": { tenant: 1, editorId: null },
    "Drizzle's conditions": and(eq(posts.tenant, 1), isNull(posts.editorId), gt(posts.views, -1)),
    "raw SQL": sql`${posts.tenant} = ${1} and ${posts.editorId} is null`,
    "a list": and(inArray(posts.tenant, [1]), isNull(posts.editorId)),
  }),
)("under an enforced scope written as %s", (_, condition) => {
  const Guarded = under((all) => all.where(condition)).define();

  test.each(
    Object.entries({
      create: () => Guarded.create({ tenant: 2 }),
      "a later condition": () => Guarded.where({ tenant: 2 }).create(),
      "a merged condition": () => Guarded.merge(Post.where({ tenant: 2 })).create(),
      "an owner's key": async () =>
        (await model(db, authors).hasMany("all", Guarded, posts.tenant).define().find(2))
          .all()
          .create(),
      insertAll: () => Guarded.insertAll([{}, { tenant: 2 }]),
      upsertAll: () => Guarded.upsertAll([{ id: 2, tenant: 2 }]),
      "an upsert's set": () => Guarded.upsertAll([{ id: 2 }], { set: { tenant: 2 } }),
      updateAll: () => Guarded.unscoped().updateAll({ editorId: 1 }),
      "an expression": () => Guarded.updateAll({ tenant: sql`${posts.tenant} + 1` }),
    }),
  )("%s cannot write outside it", async (_, write) => {
    const before = await Post.order("id");
    await expect(write()).rejects.toThrow(/enforced default scope "tenant"/);
    expect(await Post.order("id")).toEqual(before);
  });

  test("a write gets its values, and may repeat them", async () => {
    expect(Guarded.build()).toEqual({ tenant: 1, editorId: null });
    expect(await Guarded.updateAll({ tenant: 1, views: 7 })).toBe(1);
    expect(await Guarded.unscoped("tenant").create({ tenant: 2 })).toMatchObject({ tenant: 2 });
  });
});

test.each([
  (all) => all.none(),
  (all) => all.where({ tenant: [] }),
  (all) => all.where(inArray(posts.tenant, [])),
  (all) => all.where(and(isNull(posts.editorId), inArray(posts.tenant, []))),
])("a scope that allows no tenant allows no new row: %#", async (body) => {
  await expect(under(body).define().create({ tenant: 2 })).rejects.toThrow('scope "tenant"');
});

test("an enforced scope whose condition is undefined throws, but one that returns nothing does not", async () => {
  await expect(
    under((all) => all.where(or()))
      .define()
      .count(),
  ).rejects.toThrow("undefined or empty condition");
  expect(
    await under(() => {})
      .define()
      .count(),
  ).toBe(6);
});

test("a list of allowed values gives none to a new row", async () => {
  const Guarded = under((all) => all.where({ tenant: [2, 3] })).define();
  await expect(Guarded.create()).rejects.toThrow('"tenant" cannot be undefined');
  expect(await Guarded.create({ tenant: 3 })).toMatchObject({ tenant: 3 });
});

test.each([
  or(eq(posts.tenant, 2), eq(posts.views, 1)),
  not(eq(posts.tenant, 2)),
  ne(posts.tenant, 2),
  eq(posts.tenant, posts.views),
])("a condition that is no equality gives a new row no value: %#", (condition) =>
  expect(
    under((all) => all.where(condition))
      .define()
      .build(),
  ).toEqual({}),
);

test("Drizzle's where keeps any default scope, and an owner's key", async () => {
  const Plain = postModel.defaultScope((all) => all.where({ tenant: 1 })).define();
  expect(await idsOf(Plain.published().toDrizzle().where(gt(posts.id, 1)))).toEqual([2, 4]);
  expect(await idsOf(Ours.toDrizzle().where(({ id }) => sql`${id} = 3 or ${id} = 2`))).toEqual([2]);
  const anns = (await Author.find(1)).posts();
  expect(await idsOf(anns.toDrizzle().where(undefined))).toEqual([1, 2, 5]);
});

describe("a strict model", () => {
  const Strict = model(db, posts, { strict: true })
    .hasMany("tags", tags, { from: taggings.postId, to: taggings.tagId })
    .scope("among", (all, ids) => all.where(or(...ids.map((id) => eq(posts.id, id)))))
    .define();

  test.each(
    Object.entries({
      "or() of nothing": () => Strict.among([]),
      "an empty object": () => Strict.where({}),
      "nothing to negate": () => Strict.whereNot({}),
      "a range with no end": () =>
        Strict.where({ views: range({ lt: undefined }, { optional: true }) }),
      "one side of an or": () => Strict.where({ id: 1 }).or(Strict.among([])),
      "a merged chain": () => Strict.merge(Post.where(undefined)),
      "a subquery": () => Strict.where({ id: Post.where(undefined) }),
      "an association's condition": () => Strict.whereHas("tags", (all) => all.where(undefined)),
    }),
  )("reads but does not write with %s", async (_, chain) => {
    expect(await chain().count()).toBeGreaterThan(0);
    await expect(chain().deleteAll()).rejects.toThrow(/^deleteAll: .* strict/);
    await expect(chain().updateAll({ views: 0 })).rejects.toThrow(ScopeError);
    await expect(chain().upsertAll([{ id: 1, views: 0 }])).rejects.toThrow(ScopeError);
    expect(await Post.sum("views")).toBe(180);
  });

  test("covers its plain targets, and writes any other chain", async () => {
    await expect((await Strict.find(1)).tags().where(undefined).deleteAll()).rejects.toThrow(
      "strict",
    );
    expect([await Strict.among([1]).deleteAll(), await Strict.deleteAll()]).toEqual([1, 5]);
  });

  test("is not the default", async () => {
    expect(await Post.where(or()).deleteAll()).toBe(6);
  });
});
