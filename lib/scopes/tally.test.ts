import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db, Shirt, shirts } from "../../test/shirts";
import { range } from ".";
import { startOfKind } from "./tally";

const tally = { by: [shirts.color], along: shirts.price, rows: () => sql`shirts` };
const from = (gte: number) => ({ price: range({ gte }) });
const startOf = (...slices) =>
  startOfKind(
    tally,
    slices.map((slice) => Shirt.where(slice).options.where),
  );

test("a kind starts with the earliest slice that can hold it, or nowhere", async () => {
  const start = startOf(
    { color: "red", ...from(10) },
    { color: ["red", "blue"], ...from(30) },
    { color: "blue", ...from(40) },
  );
  const kinds = await db
    .selectDistinct({ color: shirts.color, start })
    .from(shirts)
    .orderBy(shirts.color);
  expect(kinds.map((kind) => kind.start)).toEqual([10, 30, null]);
});

test("one slice without a start leaves every kind without one", () => {
  expect(startOf(from(10), { color: "red" })).toBeUndefined();
});
