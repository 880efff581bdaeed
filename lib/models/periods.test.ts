import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { database, transaction } from "../../db/connection";
import { withBlogDatabase } from "../../test/database";
import { givenPosts } from "../../test/posts";
import { range, scopesFor } from "../scopes";
import { startOfWalk } from "./periods";
import { Post } from "./post";

withBlogDatabase();

const HOUR = 3_600_000;

test.each([
  ["sort_by_oldest", ["June", "July", "Later"]],
  ["sort_by_newest", ["July", "June", "Earlier"]],
])("%s starts its walk at the period's own posts", async (sort, reached) => {
  await givenPosts(
    { title: "Earlier", publishedAt: "2020-01-01", updatedAt: "2020-05-31" },
    { title: "June", publishedAt: "2020-02-01", updatedAt: "2020-06-10" },
    { title: "July", publishedAt: "2020-09-01", updatedAt: "2020-07-10" },
    { title: "Later", publishedAt: "2020-10-01", updatedAt: "2020-08-01" },
  );
  const sorted = scopesFor(Post, [[sort]]);
  const { options } = scopesFor(Post, [
    [sort],
    ["updated_from", "2020-06-05"],
    ["updated_until", "2020-07-20"],
  ]);
  expect(await sorted.where(startOfWalk(options)).pluck("title")).toEqual(reached);
});

test("the start of a walk excludes no post, whatever the dates and the session's time zone", async () => {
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
        const walked = posts.where(startOfWalk(posts.options));
        expect(await walked.pluck("id")).toEqual(await posts.pluck("id"));
      }),
  );
  await fc.assert(property, { seed: 8, numRuns: 150 });
});
