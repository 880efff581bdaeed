import { type SQL, sql } from "drizzle-orm";

// SQLite's LIKE and lower() know the case of ASCII letters only, and D1 takes patterns of 50 bytes.

const MAX_PATTERN_BYTES = 50;

/** Whether the text is in the value, literally and ignoring the case of any letter. */
export function contains(value: SQL, text: string): SQL {
  const letters = [...text].map(casesOf);
  // Each pair is a letter that lower() would leave as it is, and what it should become.
  const folds = [
    ...new Map(
      letters.flatMap(([usual = "", ...others]) => others.map((other) => [other, usual] as const)),
    ),
  ].filter(([other]) => other > "\x7f");

  const like = `%${text.replace(/[!%_]/g, "!$&")}%`;
  if (folds.length === 0 && fits(like)) {
    return /[!%_]/.test(text)
      ? sql`(${value}) like ${like} escape '!'`
      : sql`(${value}) like ${like}`;
  }

  const parts = letters.map((cases) =>
    cases.length > 1 || /[*?[]/.test(cases.join("")) ? `[${cases.join("")}]` : cases.join(""),
  );
  const globOf = (length: number): string => `*${parts.slice(0, length).join("")}*`;
  let length = Math.min(parts.length, MAX_PATTERN_BYTES);
  while (!fits(globOf(length))) length--;
  const hasStart = sql`cast(${value} as text) glob ${globOf(length)}`;
  if (length === parts.length) return hasStart;

  // The few values that have the text's start are folded a letter at a time. Nested calls of replace()
  // would overflow the parser.
  const [from, to] = [0, 1].map((side) => folds.map((pair) => pair[side]).join(""));
  const folded = letters.map(([usual]) => usual).join("");
  return sql`(${hasStart} and exists (
    with recursive "~folded"("~text", "~step") as (
      select lower(${value}), 1 union all
      select replace("~text", substr(${from}, "~step", 1), substr(${to}, "~step", 1)), "~step" + 1
      from "~folded" where "~step" <= ${sql.raw(String(folds.length))})
    select 1 from "~folded" where instr("~text", ${folded})))`;
}

/** The ways to write a letter, lower case first. "ß" has no other, as "SS" is two letters. */
function casesOf(letter: string): string[] {
  const upper = letter.toUpperCase();
  const cases = [
    upper.toLowerCase(),
    letter.toLowerCase(),
    letter,
    upper,
    ...(upper === "Σ" ? ["ς"] : []),
  ];
  return [...new Set(cases.filter((each) => [...each].length === 1))];
}

function fits(pattern: string): boolean {
  return new TextEncoder().encode(pattern).length <= MAX_PATTERN_BYTES;
}
