import type { BodyFormat } from "../../db/schema";
import { limits } from "../helpers/limits";
import { FORMULA } from "./formula-text";
import { toMathml } from "./mathml";
import { textOf } from "./sanitised-text";

const CODE = /<(pre|code|kbd|samp)\b.*?<\/\1>/s;
const CODE_OR_MARKED = new RegExp(`${CODE.source}|<(p|span) class="formula">([^<]*)</\\2>`, "gs");
/** Text may run over line breaks, which WordPress puts between the lines of a formula. */
const TEXT = /(<p\b[^>]*>)?((?:[^<]|<br \/>)+)(<\/p>)?/;
const CODE_OR_TEXT = new RegExp(`${CODE.source}|${TEXT.source}|<[^>]*>`, "gs");
const EACH_FORMULA = new RegExp(FORMULA, "g");

/**
 * Turns the formulas in sanitised HTML into MathML. That comes after the sanitiser, so an author's
 * own `<math>`, a favourite way to smuggle a script past one, never has to be allowed.
 */
export function typesetFormulas(html: string, format: BodyFormat): string {
  if (!html.includes("$$")) return html;
  const deadline = performance.now() + limits.formulaMillisecondsPerPost;
  const marked = format === "html" ? markFormulas(html) : html;

  return marked.replace(CODE_OR_MARKED, (whole, _code, tag?: string, source = "") => {
    const tex = FORMULA.exec(textOf(source))?.[1]?.trim();
    if (!tag || !tex) return whole;
    const isBlock = tag === "p";
    const mathml = performance.now() < deadline && toMathml(tex, isBlock);
    if (!mathml) return whole;
    // A wide formula scrolls, and a keyboard can only scroll what it can focus.
    return `<${tag} class="formula"${isBlock ? ' tabindex="0"' : ""}>${mathml}</${tag}>`;
  });
}

/** Does for a body in HTML what `formulaSyntax` does for one in Markdown. */
function markFormulas(html: string): string {
  return html.replace(CODE_OR_TEXT, (whole, _code, open = "", text?: string, close = "") => {
    if (!text?.includes("$$")) return whole;
    const mark = (tag: string, source: string): string =>
      `<${tag} class="formula">${source.replaceAll("<br />", "\n")}</${tag}>`;
    if (open && close && FORMULA.exec(text)?.[0] === text.trim()) return mark("p", text.trim());
    return open + text.replace(EACH_FORMULA, (source) => mark("span", source)) + close;
  });
}
