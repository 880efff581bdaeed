import { and, not, type SQL, sql } from "drizzle-orm";
import { posts } from "../schema";
import { type Term, termsIn, WORD } from "./search-terms";

// Full-text search. The column and the functions are explained in db/schema/sql/words.sql.

const searchText = sql`${posts}.search_text`;

/** Ranking takes time for each term, and later ones change little. */
const MOST_RANKED_TERMS = 8;

/** How much of a long body is read for a snippet, on each side of a word that is searched for. */
const SNIPPET_REACH = 50_000;

/** The post has every term of `search`, and none that it excludes. In the forms of a `lookup`. */
export function hasWords(search: string): { byIndex: SQL; byRow: SQL; isSlowByRow: true } {
  const terms = termsIn(search);
  const wanted = terms.filter(({ isExcluded }) => !isExcluded);
  const inText = (term: Term): SQL => (term.isExcluded ? not(textHas(term)) : textHas(term));
  const byRow = and(...terms.map(inText)) ?? sql`false`;
  if (wanted.length === 0) return { byIndex: byRow, byRow, isSlowByRow: true };

  // For a letter or two the index would gather half of its entries, so other terms are used instead.
  const isVague = ({ text, isUnfinished }: Term): boolean =>
    isUnfinished && wanted.length > 1 && /^[a-z]{1,2}$/i.test(text);
  // The index knows which words a post has, but not their order.
  const indexed = terms.filter((term) => !isVague(term) && !(term.isExcluded && isPhrase(term)));
  const unsettled = terms.filter((term) => isVague(term) || isPhrase(term));
  const byIndex = sql.join([indexHas(indexed), ...unsettled.map(inText)], sql` and `);
  return { byIndex, byRow, isSlowByRow: true };
}

function indexHas(terms: Term[]): SQL {
  const queries = terms.map((term) => {
    const query = sql`query_of(${formsOf(term)})`;
    return term.isExcluded ? sql`(!! ${query})` : query;
  });
  // The subquery hides how common the words are. For one that most posts have, PostgreSQL would
  // otherwise skip the index, and work out the words of every post.
  return sql`words_in(${searchText}) @@ (select ${sql.join(queries, sql` && `)})`;
}

function isPhrase({ text }: Term): boolean {
  return text.match(WORD)?.length !== 1;
}

function textHas(term: Term): SQL {
  const hasStart = sql`strpos(${searchText}, start_of(${formsOf(term)})) > 0`;
  if (term.isQuoted) return sql`(${hasStart})`;
  // With AND, PostgreSQL would try the pattern first, and would take almost every word for a rare one.
  return sql`(case when ${hasStart} then ${searchText} ~ pattern_of(${formsOf(term)}) else false end)`;
}

/** What may stand for a term: each has a space before it, and one after it unless it is a word's start. */
export function formsOf({ text, isQuoted, isUnfinished }: Term): SQL<string[]> {
  return sql`forms_of(${text}, ${isQuoted}, ${isUnfinished})`;
}

/** A number that is higher for a better match. */
export function relevanceTo(search: string): SQL<number> {
  const wanted = termsIn(search).filter(({ isExcluded }) => !isExcluded);
  const terms = wanted.slice(0, MOST_RANKED_TERMS);
  const last = terms.at(-1);
  if (!last) return sql`0::integer`;
  const forEach = (value: (term: Term) => SQL): SQL =>
    sql`array[${sql.join(terms.map(value), sql`, `)}]`;
  const inARow = { ...last, text: terms.map(({ text }) => text).join(" "), isQuoted: true };
  return sql`relevance(
    ${searchText},
    ${forEach((term) => sql`start_of(${formsOf(term)})`)},
    ${forEach((term) => sql`pattern_of(${formsOf({ ...term, isUnfinished: false })})`)},
    ${forEach((term) => sql`pattern_of(${formsOf(term)})`)},
    start_of(${formsOf(inARow)}))`;
}

/** A body without its markup. Of a long one, only the part around where `term` first comes. */
export function proseAround(term: Term): SQL<string> {
  const { body, format } = posts;
  const share = sql`regexp_instr(${searchText}, pattern_of(${formsOf(term)}))::real / length(${searchText})`;
  const [reach, size] = [sql.raw(`${SNIPPET_REACH}`), sql.raw(`${2 * SNIPPET_REACH}`)];
  const part = sql`substr(${body}, greatest(1, ${share} * length(${body}) - ${reach})::integer, ${size})`;
  return sql`without_markup(case when octet_length(${body}) > ${size} then ${part} else ${body} end, ${format})`;
}
