import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Post } from "../../lib/models/post";
import { range } from "../../lib/scopes";
import { withBlogDatabase } from "../../test/database";
import { givenPosts } from "../../test/posts";
import { database, transaction } from "../connection";
import { postCounts } from "./search";

withBlogDatabase();

const HOUR = 3_600_000;

test("a scan by date can start at a period's own posts, from either end", async () => {
  await givenPosts(
    { title: "Earlier", publishedAt: "2020-01-01", updatedAt: "2020-05-31" },
    { title: "June", publishedAt: "2020-02-01", updatedAt: "2020-06-10" },
    { title: "July", publishedAt: "2020-09-01", updatedAt: "2020-07-10" },
    { title: "Later", publishedAt: "2020-10-01", updatedAt: "2020-08-01" },
  );
  const { atLeast, atMost } = postCounts.correlated;
  const period = { from: sql`'2020-06-05'`, to: sql`'2020-07-20'` };
  const reached = (bound) => Post.where(bound(period)).order("listedAt").pluck("title");
  expect(await reached(atLeast)).toEqual(["June", "July", "Later"]);
  expect(await reached(atMost)).toEqual(["Earlier", "June", "July"]);
});

test("the start of a scan excludes no post, whatever the dates and the session's time zone", async () => {
  // Times cluster round the starts of months, with empty months between.
  const time = fc
    .tuple(fc.constantFrom(0, 1, 2, 7, 30), fc.integer({ min: -14, max: 14 }))
    .map(([month, hours]) => new Date(Date.UTC(2020, month) + hours * HOUR));
  const text = time.map((each) => each.toISOString());
  const record = fc.record({ publishedAt: fc.option(text), updatedAt: text });
  const records = fc.sample(record, { seed: 7, numRuns: 25 });
  await givenPosts(...records.map((each, index) => ({ ...each, title: `${index}` })));

  const period = fc.dictionary(fc.constantFrom("gt", "gte", "lt", "lte"), time, { minKeys: 1 });
  const property = fc.asyncProperty(
    fc.array(period, { minLength: 1, maxLength: 2 }),
    fc.constantFrom("asc", "desc"),
    fc.constantFrom("UTC", "Pacific/Auckland", "America/Lima"),
    (periods, listedAt, zone) =>
      transaction(async () => {
        await database().execute(sql`select set_config('timezone', ${zone}, true)`);
        const posts = periods
          .map((bounds) => Post.where({ updatedAt: range(bounds) }))
          .reduce((one, other) => one.or(other))
          .order({ listedAt, id: "asc" });
        const { rows } = await posts.select("id").page({ size: 25, hint: {} });
        expect(rows).toEqual(await posts.select("id"));
      }),
  );
  await fc.assert(property, { seed: 8, numRuns: 150 });
});
