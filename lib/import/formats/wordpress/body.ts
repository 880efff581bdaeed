import { decodeHTMLAttribute } from "entities";
import { linkHtml } from "../../reading/html";
import { Shield } from "../../reading/shield";
import { Blocks } from "./blocks";
import type { BodyContext } from "./context";
import { withParagraphs } from "./paragraphs";
import { withCode, withoutEscapes, withShortcodes } from "./shortcodes";

const VERBATIM = /(<(pre|script|style)\b[^<>]*>)([\s\S]*?)(?:<\/\2>|$)/gi;
const INLINE_CODE = /<code\b[^<>]*>[^<]*<\/code>/gi;
const TAG = /<[a-z][^<>]*>/gi;
const EDITOR_MARK = /<!--\s*(?:\/?wp:|more\b|nextpage\b|noteaser\b)[\s\S]*?(?:-->|$)/g;
/** WordPress embeds an address that has a line, a paragraph or an embed block to itself. */
const LONE_ADDRESS =
  /(^|<p>|embed__wrapper">)[ \t]*(https?:\/\/[^\s<>"]+)[ \t]*(?=$|<\/p>|<\/div>)/gm;
/** The blog makes its own sizes of an image. */
const OTHER_SIZES = /\s(?:srcset|sizes)=(?:"[^"]*"|'[^']*')/gi;

/** The HTML that WordPress would make of a post's content, with links in place of embeds. */
export function bodyHtml(content: string, context: BodyContext): string {
  const shield = new Shield();
  // Code comes first, because it may quote blocks and other shortcodes.
  const prepare = (text: string): string =>
    withCode(
      text.replace(INLINE_CODE, (code) => shield.hide(code)),
      shield,
    );
  const prepared = prepare(content);
  const blocks = shield
    .reveal(new Blocks(context, prepare).render(prepared))
    .replace(
      VERBATIM,
      (_, tag, name, code) => `${tag}${shield.hide(withoutEscapes(code))}</${name}>`,
    )
    .replace(INLINE_CODE, (code) => shield.hide(withoutEscapes(code)))
    .replace(EDITOR_MARK, "")
    .replace(TAG, tidyTag);
  const html = withShortcodes(blocks, context).replace(
    LONE_ADDRESS,
    (_, before, address) => before + linkHtml(decodeHTMLAttribute(address)),
  );
  const hasBlocks = prepared.includes("<!-- wp:");
  return shield
    .reveal(hasBlocks ? html : withParagraphs(html))
    .replaceAll("&#91;", "[")
    .trim();
}

/** Also keeps a bracket in an attribute from being read as a shortcode's. */
function tidyTag(tag: string): string {
  const source = /\ssrc=/i.test(tag) ? undefined : /\ssrcset=["']\s*([^\s"']+)/i.exec(tag)?.[1];
  return tag
    .replace(OTHER_SIZES, (attribute) =>
      source && /^.srcset/i.test(attribute) ? ` src="${source}"` : "",
    )
    .replaceAll("[", "&#91;");
}
