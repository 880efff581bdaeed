import { type SQL, sql } from "drizzle-orm";
import { amend, type Query } from "../relation/query";
import { rawCondition } from "../sql/conditions";
import type { NewestFirstScan } from "./capped-counts";
import { isLookup, withLookups } from "./lookup";
import { sumWeights } from "./rollup";

// Few matches are counted soonest by reading them all, through an index if that is selective. Many
// are counted soonest by stopping at the cap. PostgreSQL's statistics know too little about a word
// in a title to tell which it is, so the conditions are first tried on a small sample of the table.
// The sample only chooses the method: a wrong estimate costs time, and never changes a count.

/**
 * With one condition, reading every match is quicker than stopping at the cap, up to this many times
 * the cap. Do not set it much lower. A sample has only a few rows of a rare value, so by chance that
 * value could look common, and a scan would then read much of the table before it reached the cap.
 */
const FEW = 15;

/**
 * Replaces `FEW` if a lookup has `isSlowByRow`, because stopping at the cap tests many rows for each
 * match.
 */
const FEW_IF_SLOW = 40;

/** Reading a row takes about as long as gathering this many entries from a GIN index. */
const GIN_ENTRIES_PER_ROW = 4;

/** Reading a row takes about as long as testing this many entries in an index-only scan. */
const SCANNED_ENTRIES_PER_ROW = 16;

export interface CountingPlan {
  /** Set if all of the matches should be read. Reaching this many shows that the estimate was wrong. */
  readonly readUpTo: number | undefined;
  /** The positions of the lookups that are rare enough to be worth their index. */
  readonly indexed: readonly number[];
  /** The estimated number of rows in the table. */
  readonly tableSize: number;
}

/** @param scan How capped counts would be made, if by one scan. */
export async function planFromSample(
  sample: SQL,
  rows: Query,
  cap: number,
  scan: NewestFirstScan | undefined,
): Promise<CountingPlan> {
  const { where } = rows.options;
  const lookups = where.filter(isLookup);
  const others = where.filter((condition) => !isLookup(condition));
  const parts = lookups.length > 0 ? [...lookups.map((each) => [each]), others] : [];
  // An index is assumed to serve the other conditions, so the scan meets only rows that pass them.
  const inScan = scan?.oldest
    ? [...others, rawCondition(sql`${scan.rollup.along} >= ${scan.oldest}`)]
    : others;
  const [tableSize = 0, scanned = 0, matches = 0, ...sizes] = await sumWeights(
    amend(rows, { where: [] }),
    sample,
    [[], inScan, where, ...parts].map((conditions) => withLookups(conditions)),
  );
  const capped = { readUpTo: undefined, indexed: [], tableSize };

  // `sizes` has the matches of each lookup, and then those of the other conditions together.
  const rarest = sizes.length > 0 ? Math.min(...sizes) : matches;
  const isSlow = lookups.map(({ sql }) => sql.forms.isSlowByRow === true);
  const few = (isSlow.includes(true) ? FEW_IF_SLOW : FEW) * cap;
  // The time to read everything grows with `rarest`, and the time to reach the cap falls with `matches`.
  // The two are level where both are `few`.
  if (rarest * matches > few ** 2) return capped;

  const indexed = [...lookups.keys()].filter((position) =>
    tableSize > few ? (sizes[position] ?? 0) <= GIN_ENTRIES_PER_ROW * rarest : isSlow[position],
  );
  const isScanShorter =
    scan !== undefined && !isSlow.includes(true) && scanned < SCANNED_ENTRIES_PER_ROW * rarest;
  return indexed.length > 0 && isScanShorter ? capped : { readUpTo: 2 * few, indexed, tableSize };
}
