import { decodeHTMLStrict } from "entities";
import type { BodyFormat } from "../../db/schema";
import { FORMULA, formulaAsText } from "./formula-text";
import { videoAt } from "./video-address";

/** How much of a body's start `excerptOf` needs. */
export const EXCERPT_SOURCE_CHARACTERS = 1200;
const EXCERPT_CHARACTERS = 200;

// Parsing would be too slow for a list, so these patterns approximate it. The source may be cut
// anywhere, which is why the end of the text closes most of them.
type Rule = readonly [pattern: RegExp, replacement: string];

const FENCED_CODE = /^[ \t>]*(`{3,}(?!.*`)|~{3,})[\s\S]*?(?:^[ \t>]*\1|(?![\s\S]))/gm;
const LITERAL =
  /\\([!-/:-@[-`{-~])|(?<!`)(`+)(?!`)((?:.|\n(?!\n))+?)(?:(?<!`)\2(?!`)|$)|<(https?:[^\s<>]+)>/g;

const CODE_OR_FORMULA = new RegExp(`\`[^\`\n]*\`|<code\\b[^<]*|${FORMULA.source}`, "g");
const CUT_FORMULA = /^\$\$\s*\n[^$]*(?![\s\S])/m;
const LONE_ADDRESS =
  /(?:^|<p>) *(?:<a [^<>]*>|<)?((?:http|www)[^\s<>]+)(?:<\/a>|>)? *(?:$|<\/p>)/gm;

const HTML_RULES: Rule[] = [
  [/<!--[\s\S]*?(?:-->|$)/g, ""],
  [/\{%-?\s*(highlight|comment)\b[\s\S]*?(?:end\1\s*-?%\}|$)/g, ""],
  [/\{\{[\s\S]*?(?:\}\}|$)|\{%[\s\S]*?(?:%\}|$)/g, ""],
  [/<(script|style|pre|h[1-6]|table|figure|svg|iframe)\b[\s\S]*?(?:<\/\1>|$)/gi, " "],
  [/<sup\b[^<>]*>\s*<a\b[\s\S]*?(?:<\/sup>|$)/gi, ""],
  [/\[(caption|gallery|embed|video|audio)(?: \w+=[^\]]*\](?:[^[]*\[\/\1\])?|\][^[]*\[\/\1\])/g, ""],
  [/<\/?(?:p|br|hr|div|li|d[dt]|blockquote|section|summary)\b[^<>]*>/gi, " "],
  [/<\/?[a-z][\w-]*(?:[\s/](?:"[^"]*(?:"|$)|[^<>"])*)?(?:>|$)|<[/!]?-?$|&#?\w*$/gi, ""],
];

const MARKDOWN_RULES: Rule[] = [
  [/^[ \t]*(?:>[ \t]?)+(?:\[!\w+\])?/gm, ""],
  [/^ {0,3}#{1,6}(?:[ \t].*)?$|^.+\n {0,3}(?:=+|-+)[ \t]*$/gm, ""],
  [/^ {0,3}\[\^[^\]]+\]:.*(?:\n.+)*|^ {0,3}\[[^\]]+\]:\s*.*/gm, ""],
  [/^.*\|.*\n[ :|-]*-[ :|-]*$(?:\n.+)*|^ *\|.*/gm, ""],
  [/^ {0,3}(?:[-*_=][ \t]*){3,}$/gm, ""],
  [/(^\n*|\n\n)(?:(?: {4}|\t).*\n*)+/g, "$1"],
  [/^[ \t]*(?:[-*+]|\d{1,3}[.)])[ \t]+(?:\[[ xX]\] )?|\\$/gm, ""],
  [/\](?:\((?:[^()]|\([^()]*(?:\)|$))*(?:\)|$)|\[(?!\^)[^\]]*(?:\]|$))/g, "]"],
  [/(?:!\[|\[\^)[^\]]*(?:\]|$)/g, ""],
  // Brackets straight after a word, as in items[0], are not a link.
  [/(\w\[[^[\]]*\])|[[\]]/g, "$1"],
  [/(?<![\s*])\*+|\*+(?![\s*])|~~|`+/g, ""],
  [/(?<![\p{L}\p{N}_])_+|_+(?![\p{L}\p{N}_])/gu, ""],
];

/** The first 200 or so characters of a post's prose, as plain text. */
export function excerptOf({ opening, format }: { opening: string; format: BodyFormat }): string {
  const source = opening.slice(0, EXCERPT_SOURCE_CHARACTERS).replace(/\r\n?/g, "\n");
  const words = withoutFormulas(
    withoutVideos(format === "html" ? source : source.replace(FENCED_CODE, "")),
  );
  const prose =
    format === "html"
      ? withoutHtml(words)
      : apply(MARKDOWN_RULES, withoutHtml(shieldLiterals(words)));
  const text = decodeHTMLStrict(prose)
    .replace(/\s{2,}|[^\S ]/g, " ")
    .trim();
  return shorten(text, opening.length >= EXCERPT_SOURCE_CHARACTERS);
}

function withoutVideos(source: string): string {
  if (!/youtu|vimeo/.test(source)) return source;
  return source.replace(LONE_ADDRESS, (line, address) => (videoAt(address) ? "\n" : line));
}

/** Drops a formula on lines of its own. One in a sentence leaves a stand-in. */
function withoutFormulas(source: string): string {
  if (!source.includes("$$")) return source;
  return source
    .replace(CODE_OR_FORMULA, (whole: string, tex: string | undefined, start: number) => {
      if (tex === undefined) return whole;
      const [before, after] = [source.slice(0, start), source.slice(start + whole.length)];
      if (/(?:^|\n|<p>)[ >]*$/.test(before) && /^ *(?:$|\n|<\/p>)/.test(after)) return "";
      return asEntities(formulaAsText(decodeHTMLStrict(tex)));
    })
    .replace(CUT_FORMULA, "");
}

function withoutHtml(source: string): string {
  return /[<{[&]/.test(source) ? apply(HTML_RULES, source) : source;
}

function apply(rules: Rule[], source: string): string {
  return rules.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), source);
}

/** Spells the punctuation in code spans, escapes and autolinks as entities, which no rule reads. */
function shieldLiterals(markdown: string): string {
  return markdown.replace(LITERAL, (_, escaped = "", _ticks, code = "", address = "") =>
    asEntities(`${escaped}${code}${address}`),
  );
}

function asEntities(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function shorten(text: string, bodyGoesOn: boolean): string {
  const endsCleanly = !bodyGoesOn || /(?:^|[.!?。！？])$/.test(text);
  if (text.length <= EXCERPT_CHARACTERS && endsCleanly) return text;
  const start = text.slice(0, EXCERPT_CHARACTERS);
  const lastSpace = start.lastIndexOf(" ");
  // Chinese and Japanese may have no space nearby to cut at.
  const end = lastSpace > start.length / 2 ? lastSpace : EXCERPT_CHARACTERS - 1;
  return `${start.slice(0, end).replace(/[\s.,:;、。，\ud800-\udbff]+$/u, "")}…`;
}
