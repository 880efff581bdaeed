import { fold } from "../helpers/text";

const ASCII = /^[ -~]*$/;
const graphemes = new Intl.Segmenter();

export type Range = readonly [start: number, end: number];

/**
 * Splits `text` into alternating unmatched and matched parts, starting with an unmatched one.
 * @param known Further parts that count as matched.
 * @example splitAtMatches("Décor", ["deco"]) // ["", "Déco", "r"]
 */
export function splitAtMatches(
  text: string,
  searches: readonly string[],
  known: readonly Range[] = [],
): string[] {
  const ranges = [...known];
  if (searches.length === 0) return splitAtRanges(text, ranges);
  const { folded, widen } = foldWithPlaces(text);
  for (const needle of searches.map(fold).filter(Boolean)) {
    for (let at = folded.indexOf(needle); at >= 0; at = folded.indexOf(needle, at + 1)) {
      ranges.push(widen(at, at + needle.length));
    }
  }
  return splitAtRanges(text, ranges);
}

/** The same for parts that are given by their places. They may overlap. */
export function splitAtRanges(text: string, ranges: readonly Range[]): string[] {
  if (ranges.length === 0) return [text];
  const isMatched = new Uint8Array(text.length);
  for (const range of ranges) isMatched.fill(1, ...range);
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    const change = isMatched.indexOf(pieces.length % 2 === 0 ? 1 : 0, start);
    end = change < 0 ? text.length : change;
    pieces.push(text.slice(start, end));
  }
  return pieces;
}

interface Folded {
  readonly folded: string;
  /** The whole letters of the text that a range of `folded` came from. */
  widen(start: number, end: number): Range;
}

/** Folding can lengthen a letter, as with ß, so each folded position remembers its letter. */
function foldWithPlaces(text: string): Folded {
  if (ASCII.test(text)) return { folded: text.toLowerCase(), widen: (start, end) => [start, end] };
  let folded = "";
  const [starts, ends]: [number[], number[]] = [[], []];
  for (const { segment, index } of graphemes.segment(text)) {
    folded += fold(segment);
    while (starts.length < folded.length) {
      starts.push(index);
      ends.push(index + segment.length);
    }
  }
  return { folded, widen: (start, end) => [starts[start] ?? 0, ends[end - 1] ?? 0] };
}
