import { fold } from "../../lib/helpers/text";

/** One thing that a search asks for: a word, or several words in a row. */
export interface Term {
  readonly text: string;
  /** It was in quotes, so no other form of a word will do. */
  readonly isQuoted: boolean;
  /** It had a minus sign, so a post must not have it. */
  readonly isExcluded: boolean;
  /** It ends the search, so its last word may be only the start of one. */
  readonly isUnfinished: boolean;
}

/** The scripts that are searched character by character. `spaced_unicode` has the same ranges. */
const UNSPACED = String.raw`\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u30ff\u3400-\u9fff\uac00-\ud7a3\u{20000}-\u{323af}`;
const HALF_WIDTH_KANA = String.raw`\uff66-\uff9f`;
/** The characters that the database leaves out of a word, beyond those that `fold` does. */
const SILENT = String.raw`\u00ad\u0591-\u05bd\u05bf-\u05c2\u05c7\u0640\u064b-\u065f\u200b-\u200d\u2060\ufe00-\ufe0f`;
const LETTER = String.raw`(?![${UNSPACED}${HALF_WIDTH_KANA}\u02b9-\u02ff])[\p{L}\p{N}\p{M}${SILENT}]`;

/** Finds the words of a text, as the database divides it. */
export const WORD: RegExp = new RegExp(
  [
    String.raw`[cC]\+\+|[cCfF]#`,
    String.raw`(?![\p{M}${SILENT}])(?:[a-zA-Z\d]|${LETTER})+`,
    String.raw`(?=[\p{L}\p{M}\p{N}])[${UNSPACED}]`,
    String.raw`[${HALF_WIDTH_KANA}][\uff9e\uff9f]?`,
  ].join("|"),
  "gu",
);

const IS_SILENT = new RegExp(`[${SILENT}]`, "gu");
const SPELLED_OUT = new Map([
  ["c++", "cplusplus"],
  ["c#", "csharp"],
  ["f#", "fsharp"],
]);

/** A word as the database stores it. */
export function spelling(word: string): string {
  if (/^[a-z\d]+$/.test(word)) return word;
  const folded = fold(word).replace(IS_SILENT, "").replace(/[أإآ]/g, "ا");
  return SPELLED_OUT.get(folded) ?? folded;
}

const TERM = /(-(?!-))?(?:["“”„«»「」]([^"“”„«»「」]*)(["“”„«»「」])?|([^\s"“”„«»「」]+))/gu;
const HAS_UNSPACED = new RegExp(`[${UNSPACED}${HALF_WIDTH_KANA}]`, "u");
const segmenter = new Intl.Segmenter("und", { granularity: "word" });

/**
 * Reads any text as a search. What is only punctuation is left out.
 * @example termsIn('cargo "build script" -rustup') // a word, a phrase and an excluded word
 */
export function termsIn(search: string): Term[] {
  const matches = [...search.matchAll(TERM)].filter(([whole]) => whole.match(WORD));
  return matches.flatMap(([, minus, phrase, closingQuote, bare = ""], index) => {
    const [isQuoted, isExcluded] = [phrase !== undefined, minus === "-"];
    const isOpen = index === matches.length - 1 && !isExcluded && !closingQuote;
    const texts = isQuoted || isExcluded ? [phrase ?? bare] : wordsOfRun(bare);
    return texts.map((text, place) => ({
      text,
      isQuoted,
      isExcluded,
      isUnfinished: isOpen && place === texts.length - 1,
    }));
  });
}

/** A run of Chinese, Japanese or Thai holds several words, which may come in any order. */
function wordsOfRun(run: string): string[] {
  if (!HAS_UNSPACED.test(run)) return [run];
  const segments = [...segmenter.segment(run)].map(({ segment }) => segment);
  return segments.filter((segment) => segment.match(WORD));
}
