import { type SQL, sql } from "drizzle-orm";
import { countSubsets, type Subset } from "../filters/subsets";
import { amend, type Query } from "../relation/query";
import { within } from "../relation/subqueries";
import { isOnAnyOf, leavesOf, rawCondition } from "../sql/conditions";
import { orderTerm } from "../sql/ordering";
import { allOf } from "../sql/where-clause";
import { boundOf } from "./bounds";
import { covers, inPlaceOfTable, type Rollup, rollupRows } from "./rollup";

// Two ways to count without reading every match. A subset is the list of extra conditions behind one
// number on the page, such as a checkbox's count. Both ways return a subset's exact size if that is
// within the cap, and otherwise some number above the cap.

/**
 * One query for each subset, limited to cap + 1 rows. Subsets overlap, so the rows of a narrow one
 * often show that wider ones are over the cap too, and save their queries.
 */
export async function countEachToCap(
  rows: Query,
  subsets: readonly Subset[],
  cap: number,
): Promise<number[]> {
  const found = new Map<Subset, number>();
  for (const subset of subsets.toSorted((one, other) => other.length - one.length)) {
    if (found.has(subset)) continue;
    const others = subsets.filter((each) => each !== subset && !found.has(each));
    const limited = amend(within(rows, subset), { limit: cap + 1 });
    const { values, rowsRead } = await countSubsets(limited, others);
    found.set(subset, rowsRead);
    for (const [index, other] of others.entries()) {
      if ((values[index] ?? 0) > cap) found.set(other, cap + 1);
    }
  }
  return subsets.map((subset) => found.get(subset) ?? 0);
}

/** A scan, newest first, of an index on a rollup's `by` columns and then `along`. */
export interface NewestFirstScan {
  readonly rollup: Rollup;
  /** Where the scan of a group can stop, as an expression of the `by` columns. Null skips the group. */
  readonly oldest: SQL | undefined;
}

/** The scan for `countNewestToCap`, if every subset selects the newest rows of some groups. */
export function newestFirstScan(
  rollup: Rollup,
  subsets: readonly Subset[],
): NewestFirstScan | undefined {
  const { by, along } = rollup;
  const conditions = subsets.flat();
  const hasGroups = by.length > 0 && [...by, along].every(({ notNull }) => notNull);
  const hasOnlyLowerBounds = leavesOf(conditions)
    .filter((leaf) => isOnAnyOf([along], leaf))
    .every(({ kind }) => kind === "gt" || kind === "gte");
  if (!hasGroups || !hasOnlyLowerBounds || !covers(rollup, conditions)) return undefined;
  return { rollup, oldest: oldestNeeded(rollup, subsets) };
}

/** For each group, the earliest lower bound among the subsets that can hold its rows. */
function oldestNeeded({ by, along }: Rollup, subsets: readonly Subset[]): SQL | undefined {
  const bounds: SQL[] = [];
  for (const subset of subsets) {
    const bound = boundOf(along, "lower", subset);
    if (!bound) return undefined;
    const onGroup = subset.filter((condition) => isOnAnyOf(by, condition));
    bounds.push(sql`case when ${allOf(onGroup)} then ${bound} end`);
  }
  return sql`least(${sql.join(bounds, sql`, `)})`;
}

/**
 * One query for all subsets. Suppose that the groups are statuses, and that date filters have only lower
 * bounds. Each subset then selects the newest rows of some statuses. Reading the newest cap + 1 rows
 * of each status therefore gives every count exactly, or proves that it is over the cap.
 */
export async function countNewestToCap(
  rows: Query,
  subsets: readonly Subset[],
  cap: number,
  { rollup, oldest }: NewestFirstScan,
): Promise<number[]> {
  const { by, along } = rollup;
  // The ~ keeps these aliases apart from the names of tables and columns.
  const keys = by.map((column, index) => ({ column, alias: sql.identifier(`~key${index}`) }));
  const groups = sql`(
    select ${sql.join(
      keys.map(({ column, alias }) => sql`${column} as ${alias}`),
      sql`, `,
    )},
      ${oldest ?? sql`null`} as "~oldest"
    from ${inPlaceOfTable(rows, rollupRows(rollup, []))}
    group by ${sql.join([...by], sql`, `)}) as "~groups"`;
  const isInGroup = [
    ...keys.map(({ column, alias }) => sql`${column} = ${alias}`),
    ...(oldest ? [sql`${along} >= "~oldest"`] : []),
  ];
  const newest = amend(within(rows, isInGroup.map(rawCondition)), {
    order: [orderTerm(along, "desc")],
    limit: cap + 1,
  });
  const { values } = await countSubsets(newest, subsets, (each) => sql`${groups}, lateral ${each}`);
  return values;
}
