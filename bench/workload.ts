import { readFileSync } from "node:fs";
import { geometricMean } from "./timing";

export type Workload = readonly (readonly [name: string, query: string])[];

const FILTERS: Workload = [
  ["No filter", ""],
  ["One status", "scopes[]=published"],
  ["Two statuses", "scopes[]=archived&scopes[]=draft"],
  ["Past year, by update", "scopes[]=last_year&scopes[]=published&scopes[]=sort_by_updated"],
  ["Drafts by title", "scopes[]=sort_by_title&scopes[]=draft"],
  ["Past month by title", "scopes[]=sort_by_title&scopes[]=last_month"],
  ["No match by status and date", "scopes[]=last_month&scopes[]=archived"],
  ["Rare word, by title", "scopes[][with_title]=window&scopes[]=published&scopes[]=sort_by_title"],
  ["Common word", "scopes[][with_title]=and&scopes[]=published"],
  ["Two letters", "scopes[][with_title]=ju"],
  ["Absent word", "scopes[][with_title]=xylophone"],
  ["Common tag", "scopes[][tagged]=topic-1&scopes[]=published"],
  ["Author, past year", "scopes[][by_author]=author-120&scopes[]=last_year"],
];

/** The slowest kinds of filter that are known. They count towards no mean. */
export const HARD_FILTERS: Workload = [
  ["A word in 1 % of titles", "scopes[][with_title]=because"],
  ["A tag on 1 % of posts", "scopes[][tagged]=topic-14"],
  ["This month, oldest first", "scopes[]=this_month&scopes[]=sort_by_oldest"],
  ["Past year, oldest first", "scopes[]=last_year&scopes[]=sort_by_oldest"],
  ["Until years ago, newest first", "scopes[][updated_until]=2020-01-01"],
  ["One year", "scopes[][in_year]=2020"],
  ["A word in 1 %, past year", "scopes[][with_title]=because&scopes[]=last_year"],
  [
    "A word in 1 %, drafts by title",
    "scopes[][with_title]=then&scopes[]=draft&scopes[]=sort_by_title",
  ],
  ["A common tag and a common word", "scopes[][tagged]=topic-1&scopes[][with_title]=every"],
  ["Two letters, the busiest author", "scopes[][by_author]=author-1&scopes[][with_title]=ju"],
];

export const SEARCHES: Workload = [
  ["A rare word", "ref77x"],
  ["A word in a few percent", "window"],
  ["A common word", "the"],
  ["Two words", "window because"],
  ["A common phrase", '"of the"'],
  ["A rarer phrase", '"the window"'],
  ["A rare prefix", "ref123"],
  ["A common prefix", "wh"],
];

/** The filters in `file`, each a name, a tab and a query on its own line, or else the usual ones. */
export function workloadIn(file?: string): Workload {
  if (!file) return FILTERS;
  const lines = readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean);
  return lines.map((line) => {
    const [name = "", query = ""] = line.split("\t");
    return [name, query];
  });
}

/** Names each row of figures, and adds one with their means. */
export function withMeans(workload: Workload, rows: number[][]): (string | number)[][] {
  const means = rows[0]?.map((_, column) => geometricMean(rows.map((row) => row[column] ?? 0)));
  const named = workload.map(([name], row) => [name, ...(rows[row] ?? [])]);
  return [...named, ["Geometric mean", ...(means ?? [])]];
}
