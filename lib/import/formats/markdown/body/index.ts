import { limits } from "../../../../helpers/limits";
import { sizeOf } from "../../../../helpers/text";
import { hideCode } from "../../../reading/code";
import { flagOf, textOf } from "../../../reading/loose";
import { Shield } from "../../../reading/shield";
import { quote } from "../../../report";
import { SourceError } from "../../../source";
import { withoutAttributes, withoutKramdown } from "./attributes";
import type { BodyContext, Conversion } from "./context";
import { withFormulas } from "./formulas";
import { withTabNames } from "./hexo";
import { withKramdownHtml } from "./html-blocks";
import { withoutLiquid, withoutLiquidBlocks, withValues } from "./liquid";
import { alert, alertKind, destination } from "./markup";
import { withoutMdx } from "./mdx";
import { withoutShortcodeBlocks, withoutShortcodes } from "./shortcodes";
import { withKramdownTables } from "./tables";
import { withoutBlankEnds } from "./tags";

export type { BodyContext } from "./context";

const TEMPLATE_TAG = /\{\{[^{}]{1,2000}\}\}|\{%[^{}]{1,2000}%\}/g;
const IN_DESTINATION = /(?=\{\{)(?<=\]\(|^\[[^\]\n]{1,200}\]: {0,9})\{\{[^{}]{1,300}\}\}/gm;
const SUMMARY_DIVIDER = /<!-- ?more ?-->/gi;
const HTML_COMMENT = /<!--(?:(?!<!--)[\s\S])*?-->/g;
const FORMULA = /\$\$(?:(?!\$\$|\n\n)[\s\S]){1,5000}\$\$/g;
/** kramdown and Hexo allow spaces in the name of a file that is linked. */
const SPACED_DESTINATION = /(?<=\]\()[^\s()<>"'{}][^\n()<>"'{}]{0,300}\.\w{2,4}(?=\)| ["'])/g;

/** A generator's Markdown as plain Markdown. Code is left exactly as it was shown. */
export async function plainMarkdown(body: string, context: BodyContext): Promise<string> {
  const conversion = conversionOf(context);
  const { shield, engine, isHtml } = conversion;
  const { isMdx, hasLiquid, hasShortcodes, isKramdown } = dialectOf(conversion);
  const allowsSpaces = isKramdown || engine === "hexo";

  // Hexo sets code aside before it reads tags. The other engines read tags in code too.
  let text = engine === "hexo" ? hideCode(body, shield, { indented: false }) : body;
  if (hasLiquid) text = withoutLiquidBlocks(text, conversion);
  if (hasShortcodes) text = withoutShortcodeBlocks(text, conversion);
  if (isKramdown) text = withKramdownHtml(text);
  if (!isHtml && engine !== "hexo") {
    const rewrite = (code: string): string => (hasLiquid ? withValues(code, conversion) : code);
    text = hideCode(text, shield, { indented: !isMdx, rewrite });
  }
  if (engine === "hexo") text = withTabNames(text);
  text = text
    .replace(SUMMARY_DIVIDER, "")
    .replace(HTML_COMMENT, (comment) => comment.replace(/.+/g, (line) => shield.hide(line)));

  if (hasShortcodes) text = withoutShortcodes(text, conversion);
  if (hasLiquid) text = withoutLiquid(text, conversion);
  text = withFormulas(text, conversion).replace(FORMULA, (formula) =>
    formula.replaceAll("{", shield.hide("{")),
  );
  if (isMdx) text = withoutMdx(text, conversion);
  if (hasLiquid || hasShortcodes) text = withTagsAsText(text, conversion);

  if (!isHtml) {
    if (isKramdown || (!engine && !isMdx)) text = withoutKramdown(text, conversion);
    if (allowsSpaces) text = text.replace(SPACED_DESTINATION, destination);
    text = withoutDirectives(withoutAttributes(text, conversion));
  }
  text = shield.reveal(text);
  // A line may have become HTML only now that its tags are filled in.
  return withoutBlankEnds(isKramdown ? withKramdownTables(withKramdownHtml(text)) : text);
}

/** What the engine read in this file. If the engine is not known, every kind of tag is tried. */
function dialectOf({ engine, file, isHtml, variables: { site, page } }: Conversion) {
  const isMdx = /\.mdx$/i.test(file);
  const isOneOf = (...engines: string[]): boolean =>
    !isMdx && (!engine || engines.includes(engine));
  const isLiquidOff =
    flagOf(page.renderwithliquid) === false ||
    flagOf(page.disablenunjucks) === true ||
    /^(?:false|md)$/.test(textOf(page.templateengineoverride) ?? "");
  const isJekyll = engine ? engine === "jekyll" : /(?:^|\/)\d{4}-\d\d-\d\d-[^/]*$/.test(file);
  return {
    isMdx,
    hasLiquid: isOneOf("jekyll", "eleventy", "hexo") && !isLiquidOff,
    hasShortcodes: isOneOf("hugo", "zola"),
    isKramdown: isJekyll && !isMdx && !isHtml && !/commonmark/i.test(textOf(site.markdown) ?? ""),
  };
}

function conversionOf(context: BodyContext): Conversion {
  const { file, report } = context;
  const shield = new Shield();
  let room = 2 * limits.bodyBytes;
  return {
    ...context,
    shield,
    isHtml: /\.html?$/i.test(file),
    note(message, source) {
      const shown = quote(shield.reveal(source));
      report.note(message, `${file}: ${shown}`, shown);
    },
    counted(text) {
      room -= text.length;
      if (room >= 0) return text;
      throw new SourceError(
        file,
        `with its variables filled in, its body is larger than ${sizeOf(limits.bodyBytes)}`,
      );
    },
  };
}

/** Reports the tags that are left, and keeps them from being read as anything but text. */
function withTagsAsText(text: string, { note }: Conversion): string {
  for (const tag of text.match(TEMPLATE_TAG) ?? []) note("Left a template tag as text", tag);
  // Without the space it would be an HTML tag. With spaces, a destination would break its link.
  return text
    .replace(/\{\{<(?=[a-z/])/gi, "{{< ")
    .replace(IN_DESTINATION, (tag) => tag.replace(/\s+/g, ""));
}

const ADMONITION =
  /^::: ?(\w+)(?:\[(.*)\]| +(\S.*))?[ \t]*\n((?:(?! {0,3}:::).*\n){0,200}) {0,3}:::[ \t]*$/gm;

/** The directives that Astro's themes and markdown-it's plugins add to Markdown. */
function withoutDirectives(text: string): string {
  return text
    .replace(/^::github\{repo="([\w./-]+)"\}$/gm, "<https://github.com/$1>")
    .replace(ADMONITION, (whole, word: string, label?: string, title = label, content = "") => {
      const kind = alertKind(word);
      return kind ? `${alert(kind, title, content)}\n` : whole;
    });
}
