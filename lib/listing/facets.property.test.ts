import { sql } from "drizzle-orm";
import fc from "fast-check";
import { afterEach, beforeAll, expect, test } from "vitest";
import { database } from "../../db/connection";
import { withBlogDatabase } from "../../test/database";
import { listPosts } from "../../test/posts";
import { settings } from "../helpers/settings";
import { importRecords } from "../import";
import { Post } from "../models/post";
import { paramsFromScopes } from "../scopes";
import { archiveOf, indexPage } from "./indexes";

withBlogDatabase({ keep: true });

const TAGS = [..."abcdefghijklm"];
const WORDS = ["ebb", "flood", "reef"];
const HOUR = 3_600_000;

// Times cluster round the starts of years and months, where the time zone decides.
const time = fc
  .tuple(
    fc.constantFrom("1900-01", "2011-01", "2012-01", "2019-07"),
    fc.integer({ min: -15, max: 15 }),
  )
  .map(([month, hours]) => new Date(Date.parse(month) + hours * HOUR).toISOString());

const post = fc.record({
  title: fc.constantFrom(...WORDS),
  body: fc.subarray(WORDS).map((words) => words.join(" ")),
  status: fc.constantFrom("published", "published", "draft"),
  author: fc.constantFrom("north", "south", "west", null),
  tags: fc.subarray(TAGS),
  publishedAt: fc.option(time),
  updatedAt: time,
});

beforeAll(async () => {
  const posts = fc.sample(post, { seed: 1, numRuns: 150, unbiased: true });
  await importRecords(posts.map((each, index) => ({ ...each, slug: `p${index}` })));
});
afterEach(() => Object.assign(settings(), { BLOG_TIME_ZONE: "UTC" }));

const scope = fc.oneof(
  fc.tuple(fc.constant("tagged"), fc.constantFrom(...TAGS)),
  fc.tuple(fc.constant("by_author"), fc.constantFrom("north", "south")),
  fc.tuple(fc.constant("in_year"), fc.constantFrom("1899", "2011", "2012", "2019")),
  fc.tuple(fc.constant("search"), fc.constantFrom(...WORDS)),
  fc.tuple(
    fc.constantFrom("published_from", "published_until"),
    fc.constantFrom("2011-01-01", "2019-06-30"),
  ),
);
const zone = fc.constantFrom("UTC", "Europe/Paris", "America/New_York", "Pacific/Apia");

/** The same counts from the plain tables, with none of the blog's functions or copies. */
async function countsInSql(by: string, scopes: string[][], timeZone: string, isReader: boolean) {
  const local = sql`(coalesce(published_at, updated_at) at time zone ${timeZone})`;
  const conditions = {
    tagged: (slug) =>
      sql`exists (select from post_tags join tags on tags.id = tag_id where post_id = posts.id and tags.slug = ${slug})`,
    by_author: (slug) => sql`authors.slug = ${slug}`,
    in_year: (year) => sql`extract(year from ${local}) = ${year}`,
    search: (word) => sql`title || ' ' || body like ${`%${word}%`}`,
    published_from: (day) => sql`${local}::date >= ${day}`,
    published_until: (day) => sql`${local}::date <= ${day}`,
  };
  const value = {
    tagged: sql`tags.slug`,
    by_author: sql`authors.slug`,
    in_year: sql`to_char(${local}, 'YYYY')`,
    month: sql`to_char(${local}, 'YYYY-MM')`,
  }[by];
  const where = scopes.map(([name, argument]) => sql` and ${conditions[name](argument)}`);
  const rows = await database().execute(sql`
    select ${value} as value, count(distinct posts.id)::int as count from posts
      left join authors on authors.id = author_id
      left join post_tags on post_id = posts.id left join tags on tags.id = tag_id
    where ${value} is not null and (status = 'published' or not ${isReader}) ${sql.join(where)}
    group by 1 order by 1`);
  return [...rows];
}

test("facets and indexes give the counts that plain SQL does", async () => {
  const brief = (values) => values.map(({ value, count }) => ({ value, count }));
  const property = fc.asyncProperty(
    fc.array(scope, { maxLength: 3 }),
    zone,
    fc.boolean(),
    async (scopes, BLOG_TIME_ZONE, isReader) => {
      Object.assign(settings(), { BLOG_TIME_ZONE });
      const posts = Post.visibleTo(isReader ? null : { id: "1", name: "Desk" });
      const expected = (by, given = scopes) => countsInSql(by, given, BLOG_TIME_ZONE, isReader);
      const { facets } = await listPosts(posts, paramsFromScopes(scopes));

      for (const [name, listed] of Object.entries({
        tagged: facets.tagged,
        by_author: facets.byAuthor,
      })) {
        const all = await expected(name);
        const commonest = all.map(({ count }) => count).sort((one, other) => other - one);
        expect(listed.map(({ count }) => count)).toEqual(commonest.slice(0, 10));
        expect(all).toEqual(expect.arrayContaining(brief(listed)));
        expect(brief((await indexPage(posts, scopes, name, 1)).values)).toEqual(all);
      }
      const anyYear = scopes.filter(([name]) => name !== "in_year");
      expect(brief(facets.inYear)).toEqual((await expected("in_year", anyYear)).reverse());
      const months = (await archiveOf(posts, scopes)).reverse().flatMap(({ months }) => months);
      expect(months.map(({ month, count }) => ({ value: month, count }))).toEqual(
        await expected("month"),
      );
      expect(
        Object.values(facets)
          .flat()
          .filter(({ isExact }) => !isExact),
      ).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 80 });
});

test.each(["Asia/Tokyo", "America/Lima"])(
  "in %s, the first and last years can be chosen",
  async (zone) => {
    Object.assign(settings(), { BLOG_TIME_ZONE: zone });
    const ends = ["0001-01-01T00:00:00Z", "9999-12-31T23:00:00Z"];
    await importRecords(ends.map((publishedAt) => ({ title: "End", publishedAt })));
    const { facets } = await listPosts(Post, "scopes[][with_title]=end");
    expect(facets.inYear.map(({ value }) => value)).toEqual(["9999", "1"]);
    expect([await Post.inYear(1).count(), await Post.inYear(9999).count()]).toEqual([1, 1]);
    expect(await archiveOf(Post.withTitle("end"), [])).toMatchObject([
      { year: "9999" },
      { year: "0001" },
    ]);
    await Post.withTitle("end").deleteAll();
  },
);
