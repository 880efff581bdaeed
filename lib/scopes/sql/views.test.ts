import { count } from "drizzle-orm";
import { pgMaterializedView, pgSchema } from "drizzle-orm/pg-core";
import { expect, test } from "vitest";
import { dialect, execute, integer, text, view } from "../../../test/engine";
import { authors, db, idsOf, posts } from "../../../test/press";
import { model, range } from "..";

test("a view that is declared by its query reads, with its computed columns", async () => {
  await execute(
    "create view totals as select author_id, count(*) as written from posts group by 1",
  );
  const totals = view("totals").as((query) =>
    query
      .select({ writerId: posts.authorId, written: count().as("written") })
      .from(posts)
      .groupBy(posts.authorId),
  );
  const Total = model(db, totals).belongsTo("writer", authors, totals.writerId).define();
  expect(await Total.where({ written: range({ gt: 1 }) }).order("written")).toEqual([
    { writerId: 2, written: 2 },
    { writerId: 1, written: 3 },
  ]);
  expect((await Total.order("written").includes("writer").last()).writer.name).toBe("Ann");
  expect([await Total.count(), await Total.sum("written")]).toEqual([3, 6]);
  expect((await (await Total.where({ writerId: 2 }).first()).writer()).name).toBe("Bob");
  await expect(Total.page({ size: 1 })).rejects.toThrow("needs a primary key");

  const Writer = model(db, authors).hasOne("total", totals, totals.writerId).define();
  expect((await Writer.includes("total").find(2)).total.written).toBe(2);
  expect(await idsOf(Writer.joins("total"))).toEqual([1, 2]);
});

const POSTGRES_VIEWS = [
  ["view reports.drafts", (columns) => pgSchema("reports").view("drafts", columns)],
  ["materialized view drafts", (columns) => pgMaterializedView("drafts", columns)],
];

test.each([
  ["view drafts", (columns) => view("drafts", columns)],
  ...(dialect === "postgres" ? POSTGRES_VIEWS : []),
])("the %s is found and paged by its id, and cannot be written", async (name, declare) => {
  if (name.includes("reports")) await execute("create schema reports");
  await execute(`create ${name} as select id, status from posts where status = 'draft'`);
  const Draft = model(
    db,
    declare({ id: integer("id"), status: text("status") }).existing(),
  ).define();
  expect(await Draft.find(4)).toEqual({ id: 4, status: "draft" });
  const { next } = await Draft.distinct().page({ size: 2 });
  expect((await Draft.page({ size: 2, after: next })).rows).toMatchObject([{ id: 6 }]);
  expect(await Draft.distinct().count()).toBe(3);
  await expect(Draft.deleteAll()).rejects.toThrow("drafts is a view");
});
