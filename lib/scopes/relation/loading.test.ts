import { describe, expect, test } from "vitest";
import { bigint, dialect, givenTable, table, text } from "../../../test/engine";
import {
  Author,
  authors,
  comments,
  db,
  idsOf,
  Post,
  postModel,
  posts,
  Shown,
  statements,
  Tag,
  taggings,
  tags,
} from "../../../test/press";
import { model, range, ScopeError } from "..";

describe("includes gives each owner the rows of its association", () => {
  const through = { from: taggings.tagId, to: taggings.postId };

  test.each(
    Object.entries({
      "a limit": Post.top(1),
      "an offset": Post.order("views").offset(1),
      "both, with ties": Post.order("status").limit(1).offset(1),
      "a limit of none": Post.limit(0),
      "a join that repeats rows": Post.joins("comments").top(2),
      "distinct rows": Post.leftJoins("comments").distinct().top(2),
      groups: Post.group("status").select("status").order("status").limit(1),
    }),
  )("with %s", async (_, target) => {
    for (const Owner of [
      model(db, authors).hasMany("some", target, posts.authorId).define(),
      model(db, tags).hasMany("some", target, through).define(),
    ]) {
      const direct = await Promise.all((await Owner.order("id")).map((owner) => owner.some()));
      statements.length = 0;
      const included = await Owner.order("id").includes("some");
      expect(included.map(({ some }) => some)).toEqual(direct);
      expect(statements).toHaveLength(2);
      const havingAny = included.filter(({ some }) => some.length > 0);
      expect(await idsOf(Owner.whereHas("some"))).toEqual(await idsOf(havingAny));
    }
  });

  test("whatever JavaScript type each side's key has", async () => {
    const makers = table("makers", { id: bigint("id", { mode: "bigint" }).primaryKey() });
    const parts = table("parts", {
      code: text("code").primaryKey(),
      makerId: bigint("maker_id", { mode: dialect === "sqlite" ? "bigint" : "number" }),
    });
    await givenTable(makers, [{ id: 7n }, { id: 9007199254740993n }]);
    await givenTable(parts, [
      { code: 'a"\\', makerId: 7n },
      { code: "b", makerId: 9007199254740993n },
    ]);
    const Part = model(db, parts)
      .belongsTo("maker", makers, parts.makerId)
      .belongsTo("itself", parts, parts.code)
      .define();
    const loaded = await Part.includes("maker", "itself").order("code");
    expect(loaded.map(({ maker }) => maker.id)).toEqual([7n, 9007199254740993n]);
    expect(loaded.map(({ itself }) => itself.code)).toEqual(['a"\\', "b"]);
  });
});

test("hasOne gives the first row in its target's order, or null", async () => {
  const Writer = model(db, authors)
    .hasOne("best", Post.order({ views: "desc" }), posts.authorId)
    .hasOne("draft", Shown.draft(), posts.authorId)
    .define();
  const included = await Writer.includes("best", "draft").order("id");
  expect(included.map(({ best, draft }) => [best?.id, draft?.id ?? draft])).toEqual([
    [1, 2],
    [4, null],
    [undefined, null],
  ]);
  expect((await (await Writer.find(2)).best()).id).toBe(4);
  expect(await (await Writer.find(3)).best()).toBeNull();
  expect(await idsOf(Writer.whereMissing("draft"))).toEqual([2, 3]);
});

describe("a function as the target", () => {
  test("is called on each use", async () => {
    let least = 50;
    const Writer = model(db, authors)
      .hasMany("read", () => Post.where({ views: range({ gte: least }) }), posts.authorId)
      .define();
    const ann = await Writer.find(1);
    const uses = async () => [
      await ann.read().count(),
      (await Writer.includes("read").find(1)).read.length,
      await Writer.joins("read").where({ id: 1 }).count(),
    ];
    expect(await uses()).toEqual([1, 1, 1]);
    least = 20;
    expect(await uses()).toEqual([2, 2, 2]);
  });

  test("lets two models name each other, with their default scopes", async () => {
    const Writer = model(db, authors)
      .hasMany("posts", () => Kept, posts.authorId)
      .define();
    const Kept = model(db, posts)
      .belongsTo("author", Writer, posts.authorId)
      .defaultScope((posts) => posts.where({ hidden: false }))
      .define();
    expect(await idsOf((await (await Kept.find(1)).author()).posts())).toEqual([1, 2]);
  });

  test("can include a whole tree, but not a circle", async () => {
    const Thread = model(db, comments)
      .hasMany("replies", () => Thread.includes("replies"), comments.parentId)
      .define();
    const { replies } = await Thread.includes("replies").find(1);
    expect(replies.map((reply) => reply.replies)).toEqual([[], []]);
    await Thread.where({ id: 1 }).updateAll({ parentId: 2 });
    await expect(Thread.includes("replies")).rejects.toThrow("would never end");
  });

  test("cannot join its own association", () => {
    const Thread = model(db, comments)
      .hasMany("replies", () => Thread.joins("replies"), comments.parentId)
      .define();
    expect(() => Thread.joins("replies")).toThrow("without end");
  });

  test("a target that is undefined names the likely cause", () => {
    expect(() => postModel.belongsTo("owner", undefined, posts.authorId)).toThrow(
      /import each other/,
    );
    const Late = postModel.belongsTo("owner", () => undefined, posts.authorId).define();
    expect(() => Late.joins("owner")).toThrow(ScopeError);
    expect(() => postModel.hasMany("notes", comments, undefined)).toThrow(ScopeError);
  });
});

describe("writing through an association", () => {
  const links = () => db.$count(taggings);

  test("deleteAll through a join table deletes only this owner's links", async () => {
    const post = await Post.find(1);
    expect(await post.tags().where({ name: "news" }).deleteAll()).toBe(1);
    expect(await post.tags().pluck("name")).toEqual(["sport"]);
    expect(await post.tags().deleteAll()).toBe(1);
    expect([await Tag.count(), await links()]).toEqual([3, 2]);
  });

  test("a chain of several owners' links cannot write", async () => {
    const [one, other] = await Post.order("id");
    const either = one.tags().or(other.tags());
    await expect(either.deleteAll()).rejects.toThrow("several owners");
    await expect(either.create({ name: "new" })).rejects.toThrow("several owners");
    expect([await Tag.count(), await links()]).toEqual([3, 4]);
  });

  test("the owner's key wins over one that is given", async () => {
    const anns = (await Author.find(1)).posts();
    expect(await anns.create({ authorId: 2 })).toMatchObject({ authorId: 1 });
    expect(anns.where({ authorId: 2 }).build()).toEqual({ authorId: 1 });
  });
});
