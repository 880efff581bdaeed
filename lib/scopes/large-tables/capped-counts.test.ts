import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db, Shirt, shirts } from "../../../test/shirts";
import { range } from "..";
import { newestFirstScan } from "./capped-counts";

const rollup = { by: [shirts.color], along: shirts.price, rows: () => sql`shirts` };
const from = (gte: number) => ({ price: range({ gte }) });
const oldestFor = (...subsets) =>
  newestFirstScan(
    rollup,
    subsets.map((subset) => Shirt.where(subset).options.where),
  ).oldest;

test("a group is scanned back to the earliest subset that can hold it, or not at all", async () => {
  const start = oldestFor(
    { color: "red", ...from(10) },
    { color: ["red", "blue"], ...from(30) },
    { color: "blue", ...from(40) },
  );
  const groups = await db
    .selectDistinct({ color: shirts.color, start })
    .from(shirts)
    .orderBy(shirts.color);
  expect(groups.map((group) => group.start)).toEqual([10, 30, null]);
});

test("one subset without a lower bound leaves every group without one", () => {
  expect(oldestFor(from(10), { color: "red" })).toBeUndefined();
});
