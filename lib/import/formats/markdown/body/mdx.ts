import { decodeHTMLAttribute } from "entities";
import { escapeHtml, imageHtml } from "../../../reading/html";
import { textOf } from "../../../reading/loose";
import type { TagArguments } from "../../../reading/tag-arguments";
import type { Conversion } from "./context";
import { codeBlock } from "./markup";
import { type Replace, replaceTags, type Token } from "./tags";
import { themeTag } from "./theme-tags";
import { valueAt } from "./variables";

const IMPORT = /^import\s+(\w+)\s+from\s+["']([^"'\n]+)["']/gm;
/** In MDX, a paragraph that starts with one of these words is code. */
const MODULE_CODE = /(?<=^|\n\n)\n?(?:import|export)\s.*(?:\n.+)*/g;
const CONSTANT = /^export const (\w+) = (?:"([^"\n]*)"|'([^'\n]*)');?$/gm;
const EXPRESSION = /(?<![\\=])\{("[^"\n{}]*"|'[^'\n{}]*'|[a-z][\w.]*)\}/gi;
const LONGEST_TAG = 20_000;

/** The text of an expression, if it is a literal, an imported file or a field of the post. */
type Evaluate = (expression: string) => string | undefined;

/** MDX without its code. Images stay, and so does the text in components and in their props. */
export function withoutMdx(body: string, conversion: Conversion): string {
  const evaluate = evaluatorFor(body, conversion);
  const text = body
    .replace(MODULE_CODE, (code) => {
      if (/^export/m.test(code)) conversion.note("Left out MDX's code", code.trim());
      return "";
    })
    .replace(/\{\/\*[\s\S]*?(?:\*\/\}|$)/g, (comment) => {
      conversion.note("Left out a template's comment", comment);
      return "";
    });

  const replace: Replace = (tag) => {
    const { props, hasCode } = propsIn(tag.given, evaluate);
    const { src, alt, code, lang } = props;
    if (/^(?:Image|Picture|img)$/.test(tag.name) && src && !props.caption) {
      const html = imageHtml(src, alt);
      return tag.isAlone && !tag.isInHtml ? { block: html } : html + (tag.inner?.() ?? "");
    }
    if (/^[a-z]+$/.test(tag.name)) {
      if (hasCode) conversion.note("Left out MDX's code", tag.source);
      const attributes = Object.entries(props).map(
        ([key, value = ""]) => ` ${key}="${escapeHtml(value)}"`,
      );
      return `<${tag.name}${attributes.join("")}>`;
    }
    if (tag.name === "Code" && code) return { block: codeBlock(code, lang, conversion) };
    const { inner } = tag;
    const kept = themeTag({ ...tag, inner: inner && (() => dedented(inner())) }, props, conversion);
    if (kept === undefined) conversion.note("Left out a component", tag.source);
    return kept ?? "";
  };
  return replaceTags(text, tokensIn(text), replace, conversion).replace(
    EXPRESSION,
    (whole, expression: string) => evaluate(expression) ?? whole,
  );
}

function evaluatorFor(body: string, conversion: Conversion): Evaluate {
  const definitions = [...body.matchAll(IMPORT), ...body.matchAll(CONSTANT)];
  const known = new Map(definitions.map(([, name, value, other]) => [name, value ?? other]));
  return (given) => {
    const expression = given.trim();
    const literal = /^(?:"([^"]*)"|'([^']*)'|`((?:[^`$]|\$(?!\{))*)`|(\d+))$/.exec(expression);
    if (literal) return literal.slice(1).find((text) => text !== undefined);
    const [owner, ...keys] = expression.split(".");
    const text =
      owner === "frontmatter"
        ? textOf(valueAt(conversion.variables.page, keys))
        : (/^import\(["']([^"']+)["']\)$/.exec(expression)?.[1] ??
          known.get(expression.replace(/\.src$/, "")));
    return text && conversion.counted(text);
  };
}

/** Components, and those HTML tags that have an expression for an attribute. */
function tokensIn(text: string): Token[] {
  const tokens: Token[] = [];
  const start = /(?<!\\)<(\/?)([A-Za-z][\w.]*)(?=[\s/>])/g;
  for (let match = start.exec(text); match; match = start.exec(text)) {
    const { 1: closes, 2: name = "", index } = match;
    const from = start.lastIndex;
    const end = endOfTag(text, from);
    start.lastIndex = end;
    const given = text.slice(from, end);
    const isHtml = /^[a-z]+$/.test(name);
    if (text[end] !== ">" || (isHtml && !given.includes("={"))) continue;
    const role = closes ? "closing" : isHtml || given.endsWith("/") ? "single" : "opening";
    tokens.push({ index, source: text.slice(index, end + 1), name, given, role });
  }
  return tokens;
}

/** The position of the first angle bracket that is in no string and no expression. */
function endOfTag(text: string, start: number): number {
  const limit = Math.min(text.length, start + LONGEST_TAG);
  let at = start;
  while (at < limit && text[at] !== ">" && text[at] !== "<") {
    at = text[at - 1] === "=" ? endOfValue(text, at, limit) : at + 1;
  }
  return at;
}

/** The position after the string or expression that starts at `start`. */
function endOfValue(text: string, start: number, limit: number): number {
  const opening = text[start] ?? "";
  if (!`"'{`.includes(opening)) return start + 1;
  for (let at = start + 1, depth = 1; at < limit; at++) {
    if (opening !== "{") depth -= Number(text[at] === opening);
    else depth += Number(text[at] === "{") - Number(text[at] === "}");
    if (depth === 0) return at + 1;
  }
  return limit;
}

function propsIn(given: string, evaluate: Evaluate): { props: TagArguments; hasCode: boolean } {
  const entries: [string, string | undefined][] = [];
  const name = /(?<![\w-])([\w-]+)=/g;
  for (let match = name.exec(given); match; match = name.exec(given)) {
    const start = name.lastIndex;
    name.lastIndex = endOfValue(given, start, given.length);
    const value = given.slice(start + 1, name.lastIndex - 1);
    const text = given[start] === "{" ? evaluate(value) : decodeHTMLAttribute(value);
    entries.push([match[1]?.toLowerCase() ?? "", text]);
  }
  const known = entries.filter(([, text]) => text !== undefined);
  return { props: Object.fromEntries(known), hasCode: known.length < entries.length };
}

/** In MDX indentation means nothing. In Markdown it would make a code block. */
function dedented(text: string): string {
  const indents = text.match(/\n[ \t]*(?=\S)/g) ?? [];
  const least = indents.reduce((most, indent) => Math.min(most, indent.length - 1), 100);
  return text.replace(/\n([ \t]+)/g, (_, indent: string) => `\n${indent.slice(least)}`);
}
