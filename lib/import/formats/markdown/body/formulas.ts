// MathJax and KaTeX read `$…$`, `\(…\)` and `\[…\]` as well. The blog reads only `$$…$$`.

import { flagOf, isObject, plainKey, textOf } from "../../../reading/loose";
import type { Conversion } from "./context";

const MATH_KEY = /mathjax|katex|latex|^(?:use|enable|has|load)?math(?:s|ematics|enabled?|engine)?$/;
const SWITCH = /^(?:use|enable|has|load)?(?:mathjax|katex|latex|maths?)$/;
const DEEPEST_SETTING = 4;

const PIECE = new RegExp(
  [
    // Code, tags and addresses, where a dollar means something else.
    String.raw`<(?<code>pre|code|kbd|samp|script|style)\b[\s\S]*?(?:</\k<code>>|$)`,
    String.raw`</?[a-z][\w-]*(?:\s[^<>]{0,2000})?>|\{\{[^{}]{1,500}\}\}|\]\([^\s()]{1,2000}\)|https?://[!-~]+`,
    String.raw`\$\$(?<double>(?:(?!\$\$)[\s\S]){1,5000})\$\$`,
    // Pandoc's rule: no space inside either dollar, and no digit after the second.
    String.raw`(?<!\$)\$(?![\s$])(?<single>(?:[^$\\\n]|\\[\s\S]|\n(?![ \t]*\n)){1,2000})(?<!\s)\$(?![\d$])`,
    String.raw`(?<slashes>\\\\?)\((?<round>(?:(?!\\\(|\n\n)[^$]){1,2000}?)\k<slashes>\)`,
    String.raw`(?<slashes2>\\\\?)\[(?<square>(?:(?!(?<!\\)\\\\?\[(?![\d.]+[a-z]{2}\])|\n\n)[^$]){1,5000}?)\k<slashes2>\]`,
    String.raw`\\[\\$]`,
  ].join("|"),
  "gi",
);
const LOOKS_LIKE_TEX = /\\[a-z]{2}|\^|_\{|^[a-z](?:_\w)?$|\w ?= ?\w/i;

/** Converts the formulas of a site that had them turned on. Elsewhere it only reports them. */
export function withFormulas(text: string, { variables, shield, note }: Conversion): string {
  if (!/\$|\\[([]/.test(text)) return text;
  const isOn = mathIn(variables.page) ?? mathIn(variables.site) ?? false;
  let example: string | undefined;
  const converted = text.replace(PIECE, (whole: string, ...rest) => {
    const { double, single, round, square, slashes, slashes2 } = rest.at(-1);
    const tex: string | undefined = double ?? single ?? round ?? square;
    if (tex === undefined || !tex.trim() || /`|~~~/.test(shield.reveal(tex))) return whole;
    // In Markdown, \[1\] is also how to write a plain bracket.
    const isDoubtful = !isOn || (square !== undefined && !/^\s|[-+<>]\s/.test(tex));
    if (isDoubtful && !LOOKS_LIKE_TEX.test(tex)) return whole;
    const plain = unescaped(tex, (slashes ?? slashes2)?.length === 2);
    if (double !== undefined && (!isOn || plain === tex)) return whole;
    example ??= whole;
    return `$$${plain.replace(/^(?=[),;])/, " ")}$$`;
  });
  if (example === undefined) return text;
  note(
    isOn
      ? "Rewrote a post's formulas as $$…$$"
      : 'Left what may be formulas as text. "math: true" in the front matter converts them',
    example,
  );
  return isOn ? converted : text;
}

/** Where Markdown was read first, authors escaped their TeX for it. Here it gets the TeX as written. */
function unescaped(tex: string, isKnownEscaped: boolean): string {
  const isEscaped =
    isKnownEscaped ||
    /\\\\[{}]|\\{4}|\\\*/.test(tex) ||
    (tex.includes("\\_") && !/\\(?:text|math[a-z]{2}|operatorname)/.test(tex));
  return isEscaped ? tex.replace(/\\(\\)(?:\\(?=[{}]))?|\\([_*])/g, "$1$2") : tex;
}

/** Whether these settings turn formulas on or off. Undefined if they do not say. */
function mathIn(settings: unknown, depth = 0): boolean | undefined {
  if (!isObject(settings) || depth > DEEPEST_SETTING) return undefined;
  const entries = Object.entries(settings).map(([key, value]) => [plainKey(key), value] as const);
  // A switch outranks its options, such as `mathjaxEnableSingleDollar`.
  const answers = [SWITCH, MATH_KEY].map((pattern) =>
    entries.filter(([key]) => pattern.test(key)).map(([, value]) => isTurnedOn(value)),
  );
  const given =
    answers.find((each) => each.length > 0) ?? entries.map(([, value]) => mathIn(value, depth + 1));
  return given.includes(true) || (given.includes(false) ? false : undefined);
}

function isTurnedOn(value: unknown): boolean {
  if (!isObject(value)) return flagOf(value) ?? /mathjax|katex/i.test(textOf(value) ?? "");
  const flag = flagOf(value.enable ?? value.enabled);
  return flag ?? mathIn(value, DEEPEST_SETTING) ?? true;
}
