import { hideCode } from "../../reading/code";
import type { Fields } from "../../reading/loose";
import { Shield } from "../../reading/shield";
import { type ImportReport, quote } from "../../report";
import { withoutDirectives, withoutMdx } from "./astro";
import { withoutLiquidBlocks, withoutLiquidLinks } from "./liquid";
import { withoutShortcodeBlocks, withoutShortcodes } from "./shortcodes";

export interface BodyContext {
  readonly file: string;
  /** The generator that built the site, if that is known. */
  readonly engine?: "jekyll" | "hugo" | "zola" | "eleventy" | "astro" | "hexo" | undefined;
  /** The title of the post in the source file that a link names, for a tag that shows it. */
  readonly titleOf?: (link: string) => string | undefined;
  readonly variables: Record<"site" | "page", Fields>;
  readonly report: ImportReport;
  /**
   * Points the links to local files at their new addresses. Code is masked in the text that it
   * gets.
   */
  relink(text: string): Promise<string>;
}

const TEMPLATE_TAG = /\{\{[^{}]{1,300}\}\}|\{%[^{}]{1,300}%\}/g;
const IN_DESTINATION = /(?<=\]\(|^\[[^\]\n]{1,200}\]: {0,9})\{\{[^{}]{1,300}\}\}/gm;
const HEADING_ID = /^(#{1,6} .*?) \{#([\w-]+)\}$/gm;

/** A generator's Markdown as plain Markdown. Code is left exactly as it was shown. */
export async function plainMarkdown(body: string, context: BodyContext): Promise<string> {
  const { file, variables, report } = context;
  const noteUnwrapped = (tag: string): void =>
    report.note(
      "Left out a component or shortcode, and kept the text inside",
      `${file}: ${quote(tag)}`,
    );
  const shield = new Shield();
  const isMdx = /\.mdx$/i.test(file);

  let text = isMdx ? body : withoutShortcodeBlocks(withoutLiquidBlocks(body, shield), shield);
  text = hideCode(text, shield, { indented: !isMdx });
  text = isMdx
    ? withoutMdx(text, noteUnwrapped)
    : withoutShortcodes(withoutLiquidLinks(text, variables), noteUnwrapped);
  for (const tag of text.match(TEMPLATE_TAG) ?? []) {
    report.note("Left a template tag as text", `${file}: ${quote(tag)}`, tag);
  }
  text = withoutDirectives(text)
    // Spaces would break the link, so remove them from a template tag that stays in its
    // destination.
    .replace(IN_DESTINATION, (tag) => tag.replace(/\s+/g, ""))
    .replace(HEADING_ID, '$1 <a id="$2"></a>');
  return shield
    .reveal(await context.relink(text))
    .replace(/^\s*\n/, "")
    .trimEnd();
}
