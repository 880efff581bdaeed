import { sql } from "drizzle-orm";
import { withConcurrencyLimit } from "../../db/connection";
import { spelling, termsIn, WORD } from "../../db/queries/search-terms";
import { formsOf, proseAround } from "../../db/queries/words";
import { FORMULA, formulaAsText } from "../markdown/formula-text";
import { Post, type PostSummary } from "../models/post";
import { type Range, splitAtRanges } from "./matches";

/** Where a search matched a post. */
export interface Snippet {
  readonly inTitle: readonly Range[];
  /** A passage of the body, as alternating plain and matched text. None if only the title matched. */
  readonly passage: string[] | undefined;
}

interface Match {
  readonly term: number;
  readonly range: Range;
}

const PASSAGE_CHARACTERS = 220;
const LEAD_CHARACTERS = 50;
const EACH_FORMULA = new RegExp(FORMULA, "g");

/** What the database puts between two sentences in a script that has no spaces. */
const SENTENCE_BREAK = "\ue000 ";

/** A snippet for each of `posts`, by its id. */
export async function snippetsFor(
  posts: readonly PostSummary[],
  search: string,
): Promise<Map<number, Snippet>> {
  const terms = termsIn(search).filter(({ isExcluded }) => !isExcluded);
  const [longest] = terms.toSorted((one, other) => other.text.length - one.text.length);
  if (!longest || posts.length === 0) return new Map();

  const forms = sql<string[][]>`json_build_array(${sql.join(terms.map(formsOf), sql`, `)})`;
  const texts = await withConcurrencyLimit(() =>
    Post.where({ id: posts.map(({ id }) => id) })
      .select("id", "title")
      .select({ prose: proseAround(longest), forms })
      .toArray(),
  );
  return new Map(
    texts.map(({ id, title, prose, forms }) => {
      const body = tidy(withoutTex(prose, forms));
      const inTitle = matchesIn(title, forms).map(({ range }) => range);
      return [id, { inTitle, passage: bestPassage(body, matchesIn(body, forms)) }];
    }),
  );
}

/** TeX is noise in a snippet, unless it is what the search has matched. */
function withoutTex(prose: string, forms: string[][]): string {
  return prose.replace(EACH_FORMULA, (formula, tex: string) =>
    matchesIn(tex, forms).length > 0 ? formula : formulaAsText(tex),
  );
}

/** Some markup was replaced by spaces, which must not part a word from its comma or bracket. */
function tidy(text: string): string {
  return text
    .replace(/\s{2,}|[^\S ]/g, " ")
    .replace(/ (?=[,.;:!?)](?: |$))|(?<=\() /g, "")
    .trim();
}

/** The places where `text` has a form of each term, in their order. */
function matchesIn(text: string, formsOfTerms: string[][]): Match[] {
  // The text is spaced as the database does it, and each word remembers where it came from.
  let spaced = " ";
  const places = new Map<number, Range>();
  for (const { 0: word, index } of text.matchAll(WORD)) {
    places.set(spaced.length - 1, [index, index + word.length]);
    spaced += `${spelling(word)} `;
  }
  const matches: Match[] = [];
  for (const [term, forms] of formsOfTerms.entries()) {
    for (const form of forms.map((each) => each.replaceAll(SENTENCE_BREAK, ""))) {
      const toLastWord = form.trimEnd().lastIndexOf(" ");
      for (let at = spaced.indexOf(form); at >= 0; at = spaced.indexOf(form, at + 1)) {
        const [first, last] = [places.get(at), places.get(at + toLastWord)];
        if (first && last) matches.push({ term, range: [first[0], last[1]] });
      }
    }
  }
  return matches.sort((one, other) => one.range[0] - other.range[0]);
}

/** The first passage that has the most different terms. */
function bestPassage(text: string, matches: Match[]): string[] | undefined {
  let best: Match[] = [];
  const variety = (some: Match[]): number => new Set(some.map(({ term }) => term)).size;
  const most = variety(matches);
  for (const [index, first] of matches.entries()) {
    const reach = first.range[0] + PASSAGE_CHARACTERS - LEAD_CHARACTERS;
    const near = matches
      .slice(index, index + PASSAGE_CHARACTERS)
      .filter((match) => match === first || match.range[1] <= reach);
    if (variety(near) > variety(best)) best = near;
    if (variety(best) === most) break;
  }
  const [first, last] = [best[0]?.range[0], Math.max(...best.map(({ range }) => range[1]))];
  if (first === undefined) return undefined;

  const start = first <= LEAD_CHARACTERS ? 0 : cutNear(text, first - LEAD_CHARACTERS, first);
  const end = Math.max(last, cutNear(text, start + PASSAGE_CHARACTERS, text.length));
  const lead = start > 0 ? "…" : "";
  const part = text.slice(start, end);
  const passage = lead + (text.slice(end).trim() ? `${part.replace(/[\s.,:;、。]+$/, "")}…` : part);
  const shift = lead.length - start;
  const shown = matches.filter(({ range }) => range[0] >= start && range[1] <= end);
  return splitAtRanges(
    passage,
    shown.map(({ range }): Range => [range[0] + shift, range[1] + shift]),
  );
}

/** A place from `wanted` to `latest` at which to cut: after a space, or else between two characters. */
function cutNear(text: string, wanted: number, latest: number): number {
  const space = text.slice(wanted, Math.min(latest, wanted + 20)).indexOf(" ");
  if (space >= 0) return wanted + space + 1;
  return Math.min(latest, /[\udc00-\udfff]/.test(text.charAt(wanted)) ? wanted + 1 : wanted);
}
