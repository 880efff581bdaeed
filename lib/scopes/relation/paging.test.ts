import { desc, sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dialect } from "../../../test/engine";
import { db, Shirt, shirts, statements } from "../../../test/shirts";
import { FilterError } from "..";
import { totalOrder } from "../sql/ordering";
import { encodeCursor, orderStamp } from "./cursor";

test.each(
  Object.entries({
    "no order": Shirt.all(),
    "mixed directions": Shirt.order("color", { price: "desc" }),
    "nulls last": Shirt.order("washedAt"),
    "nulls first": Shirt.order(desc(shirts.ownerId), "washedAt"),
    "an expression": Shirt.order(sql`length(${shirts.name}) desc nulls last`),
  }),
)("with %s, paging shows each row once, forwards and back", async (_, sorted) => {
  const { rows: all } = await sorted.page({ size: 5 });
  let page = await sorted.page({ size: 1 });
  const forwards = [...page.rows];
  while (page.next) {
    page = await sorted.page({ size: 1, after: page.next });
    forwards.push(...page.rows);
  }
  const backwards = [...page.rows];
  while (page.previous) {
    page = await sorted.page({ size: 1, before: page.previous });
    backwards.unshift(...page.rows);
  }
  expect(all).toHaveLength(5);
  const second = sorted.page({ size: 2, after: page.next, isFew: true });
  if (dialect === "postgres")
    expect(await second).toEqual(await sorted.page({ size: 2, after: page.next }));
  else await expect(second).rejects.toThrow("only for PostgreSQL");
  expect([forwards, backwards]).toEqual([all, all]);
});

test("a cursor from another order is refused", async () => {
  const { next } = await Shirt.byName().page({ size: 1 });
  await expect(Shirt.byColor().page({ size: 1, after: next })).rejects.toThrow("another sort");
});

test("any cursor gives a page or a FilterError", async () => {
  const sorted = Shirt.order("washedAt", "name");
  const stamp = orderStamp(totalOrder(sorted.options.order, [shirts.id]));
  const text = fc.string({ unit: "binary" });
  const key = fc.oneof(text, fc.constantFrom(null, "1", "9".repeat(30), "infinity", "\0"));
  const forged = fc.array(key, { minLength: 2, maxLength: 4 }).map((at) => encodeCursor(stamp, at));
  await fc.assert(
    fc.asyncProperty(fc.oneof(text, forged), async (after) => {
      const outcome = await sorted.page({ size: 2, after }).catch((error) => error);
      expect(outcome instanceof FilterError || Array.isArray(outcome.rows)).toBe(true);
    }),
    { seed: 7, numRuns: 400 },
  );
});

test.runIf(dialect === "postgres")(
  "a page of few rows is sorted, even where an index has its order",
  async () => {
    const planFor = (isFew: boolean) =>
      db.transaction(async (tx) => {
        await tx.execute(sql`set local enable_sort = off`);
        await Shirt.using(tx).order("id").page({ size: 2, isFew });
        const statement = statements.at(-1).replace("$1", "3");
        return JSON.stringify(await tx.execute(sql.raw(`explain ${statement}`)));
      });
    expect(await planFor(false)).not.toContain("Sort");
    expect(await planFor(true)).toContain("Sort");
  },
);
