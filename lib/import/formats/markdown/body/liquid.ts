// Liquid, as in Jekyll and Eleventy, and Nunjucks, as in Hexo and Eleventy. Nothing here runs a
// template: the tags whose meaning is fixed are rewritten, and plain values are filled in.

import { argumentsIn, type TagArguments } from "../../../reading/tag-arguments";
import type { Conversion } from "./context";
import { hexoTag } from "./hexo";
import { codeBlock, destination } from "./markup";
import { type Replace, type Replacement, replaceTags, type Tag, type Token } from "./tags";
import { themeTag } from "./theme-tags";
import { Variables } from "./variables";

/**
 * A tag, whose arguments may hold an output, or an output, whose string may hold any braces. A bare
 * number in braces belongs to a formula or to code.
 */
const TAG_OR_OUTPUT =
  /\{%-?\s{0,99}(#|[\w-]{1,99})((?:(?!\{%)[\s\S]){0,5000}?)-?%\}|\{\{(?![<%{]|[\d.-]{1,20}\})-?((?:"[^"\n]{0,500}"|'[^'\n]{0,500}'|[^{}"']){1,500}?)-?\}\}/g;
const RAW = /\{%-?\s*(raw|verbatim)\s*-?%\}([\s\S]*?)(\{%-?\s*end\1\s*-?%\}|$)/g;
const NUNJUCKS_COMMENT = /(?<!\{)\{#(?![\w-]+\})(?:(?!\{#)[\s\S])*?#\}/g;
const BASE_BEFORE_LINK =
  /(?:\{\{-?\s{0,9}site\.(?:base)?url\s{0,9}-?\}\}\/?){1,2}(?=\{%-?\s*(?:post_url|link)\s)/g;
const BLOCKS = /^(?:comment|#|highlight|code|codeblock)$/;
/** Tags that only make sense if they are run. */
const LOGIC = /^(?:if|unless|else|elsif|elif|case|when|for|tablerow|cycle|macro|block|liquid)$/;

/** The tags that are read before Markdown is, and so even inside code. */
export function withoutLiquidBlocks(body: string, conversion: Conversion): string {
  const { shield, engine } = conversion;
  let text = body.replace(RAW, (whole, _, raw: string, end: string, index: number) => {
    if (!end) return whole;
    // A tag with a line to itself leaves no blank line in a code block.
    const endsLine = /^(?:\n|$)/.test(body.slice(index + whole.length, index + whole.length + 1));
    const inner = raw.replace(/^\n/, "").replace(endsLine ? /\n$/ : /$^/, "");
    // Only the braces are masked, so that a fence inside is still seen as one.
    return inner.replaceAll("{", shield.hide("{"));
  });
  if (engine === "hexo" || engine === "eleventy") {
    text = text.replace(NUNJUCKS_COMMENT, (comment) => {
      conversion.note("Left out a template's comment", comment);
      return "";
    });
  }
  const tokens = tokensIn(text).filter(({ name }) => BLOCKS.test(name));
  return replaceTags(text, tokens, replaceBlock, conversion);
}

function replaceBlock(tag: Tag, conversion: Conversion): Replacement {
  const { name, given, rawInner } = tag;
  if (name === "#" || (name === "comment" && rawInner !== undefined)) {
    conversion.note("Left out a template's comment", rawInner?.trim() ?? given.trim());
    return "";
  }
  if (rawInner === undefined) return undefined;
  if (name !== "highlight") return hexoTag(tag, conversion);
  const code = withValues(rawInner, conversion);
  return { block: codeBlock(code, /[\w+#-]+/.exec(given)?.[0], conversion) };
}

/** Fills in the outputs in a piece of code, as Jekyll and Eleventy do unless it is `raw`. */
export function withValues(code: string, conversion: Conversion): string {
  if (conversion.engine !== "jekyll" && conversion.engine !== "eleventy") return code;
  return code.replace(TAG_OR_OUTPUT, (whole, _name, _given, output?: string) => {
    // A plain string in braces is the code's own, as in a nested array.
    if (!output || /^\s*(["'])[^{}%|]*\1\s*$/.test(output)) return whole;
    return new Variables(conversion).textOf(output) || whole;
  });
}

export function withoutLiquid(body: string, conversion: Conversion): string {
  const text = body.replace(BASE_BEFORE_LINK, "");
  const variables = new Variables(conversion);
  const replace: Replace = (tag) => {
    if (tag.name === "") return output(tag, variables, conversion);
    if (/^(?:if|unless)$/.test(tag.name)) return branch(tag, variables);
    if (/^(?:assign|set|capture)$/.test(tag.name)) return assign(tag, variables);
    if (LOGIC.test(tag.name)) return undefined;
    const given = tag.given.replace(
      TAG_OR_OUTPUT,
      (whole, _name, _given, inside?: string) =>
        (inside && variables.textOf(inside, { asAddress: true })) ?? whole,
    );
    return namedTag({ ...tag, given }, variables, conversion);
  };
  return replaceTags(text, tokensIn(text), replace, conversion);
}

/** An output has no name. */
function tokensIn(text: string): Token[] {
  return [...text.matchAll(TAG_OR_OUTPUT)].map(
    ({ 0: source, 1: word, 2: given = "", 3: inside = "", index }) => {
      if (!word) return { index, source, name: "", given: inside, role: "single" };
      const name = word.replace(/^end(?=.)/, "");
      return { index, source, name, given, role: name === word ? "opening" : "closing" };
    },
  );
}

function output(tag: Tag, variables: Variables, { shield }: Conversion): Replacement {
  const text = variables.textOf(tag.given, { asAddress: tag.startsAddress });
  if (text === undefined) return undefined;
  // A literal is how authors write a brace that is to be shown.
  if (/^\s*["']/.test(tag.given) && text.includes("{")) return shield.hide(text);
  return text.includes("\n") && tag.given.includes("markdownify") ? { block: text } : text;
}

/** The part that readers saw, if the condition can be decided. */
function branch({ name, given, inner, rawInner = "" }: Tag, variables: Variables): Replacement {
  const holds = variables.holds(given);
  if (holds === undefined || !inner) return undefined;
  const isFirstShown = holds === (name === "if");
  if (!/\{%-?\s*el(?:se|s?if)\b/.test(rawInner)) return isFirstShown ? inner() : "";
  // With a second condition in it, an `else` could be either's.
  if (/\{%-?\s*(?:if|unless|case|for|els?if)\b/.test(rawInner)) return undefined;
  const before = new Map(variables.assigned);
  const parts = inner().split(/\{%-?\s*else\s*-?%\}/);
  // Both parts have been read, so what either assigned is not known.
  for (const [key, value] of variables.assigned) {
    if (before.get(key) !== value) variables.assigned.set(key, undefined);
  }
  return parts[isFirstShown ? 0 : 1] ?? "";
}

function assign({ given, inner }: Tag, variables: Variables): Replacement {
  const [, name = "", expression = ""] = /^\s*([\w-]*)\s*=?([\s\S]*)/.exec(given) ?? [];
  const value = inner ? inner() : variables.textOf(expression);
  variables.assigned.set(name, value);
  return value === undefined ? undefined : "";
}

function namedTag(tag: Tag, variables: Variables, conversion: Conversion): Replacement {
  const path = tag.given.trim().replace(/^["']|["']$/g, "");
  if (tag.name === "post_url") return destination(`_posts/${path.replace(/^\//, "")}.md`);
  if (tag.name === "link" && conversion.engine !== "hexo" && !/\s\S*\/\//.test(path)) {
    return destination(path.replace(/^\/?/, "/"));
  }
  if (tag.name === "toc") return "";
  const given = withVariables(tag.given, variables);
  if (!/^(?:include|include_relative|include_cached|render)$/.test(tag.name)) {
    return hexoTag(tag, conversion) ?? themeTag(tag, given, conversion);
  }
  const { 0: file = "", ...rest } = given;
  const name = file.replace(/^.*\/|\.\w+$/g, "");
  const kept = themeTag({ ...tag, name }, rest, conversion);
  if (kept === undefined) conversion.note("Left out an included file", tag.source);
  return kept ?? "";
}

/** A tag's arguments, with the values of those that name a variable. */
function withVariables(given: string, variables: Variables): TagArguments {
  const entries = Object.entries(argumentsIn(given)).map(([key, value = ""]) => {
    const isQuoted = given.includes(`"${value}"`) || given.includes(`'${value}'`);
    if (isQuoted || !/^[a-z_][\w.-]*$/i.test(value)) return [key, value];
    return [key, variables.textOf(value, { asAddress: true })?.trim() ?? value];
  });
  return Object.fromEntries(entries);
}
