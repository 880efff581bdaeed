import { decodeHTML } from "entities";
import { codeHtml, escapeHtml, figureHtml, imageHtml, linkHtml } from "../../reading/html";
import { Shield } from "../../reading/shield";
import { argumentsIn } from "../../reading/tag-arguments";
import { withParagraphs } from "./paragraphs";

export interface BodyContext {
  /** The addresses of the attachments with these ids, or without ids, of the post's own. */
  attachments(ids?: string[]): string[];
  noteShortcode(code: string): void;
}

const CODE = /\[(code|sourcecode)\b([^[\]]*)\]([\s\S]*?)(?:\[\/\1\]|$)/g;
const VERBATIM = /<(pre|script|style)\b[^<>]*>([\s\S]*?)(?:<\/\1>|$)/gi;
const INLINE_CODE = /<code\b[^<>]*>[^<]*<\/code>/gi;
const SHORTCODE =
  /\[(caption|wp_caption|embed|gallery|audio|video|youtube|vimeo)\b([^[\]]*)\](?:((?:(?!\[\1\b)[\s\S]){0,5000}?)\[\/\1\])?/g;
const OTHER_SHORTCODE = /\[[a-z][\w-]* +[\w-]+=[^[\]]*\]/g;
const EDITOR_MARK = /<!--\s*(?:\/?wp:|more\b|nextpage\b|noteaser\b)[\s\S]*?(?:-->|$)/g;
/** WordPress embeds an address that stands on a line of its own. */
const LONE_ADDRESS = /^[ \t]*(https?:\/\/[^\s<>"]+)[ \t]*$/gm;

/** The HTML that WordPress would make of a post's content, with links in place of embeds. */
export function bodyHtml(content: string, context: BodyContext): string {
  const shield = new Shield();
  const html = content
    .replace(CODE, (_, _name, options, code) => {
      const { lang, language = lang } = argumentsIn(options);
      return codeHtml(decodeHTML(code).replace(/^\n|\n$/g, ""), language);
    })
    .replace(VERBATIM, (block, name, inner) => {
      const opening = block.slice(0, block.indexOf(">") + 1);
      return `${opening}${shield.hide(inner)}</${name}>`;
    })
    .replace(INLINE_CODE, (code) => shield.hide(code))
    .replace(EDITOR_MARK, "")
    .replace(
      SHORTCODE,
      (code, name, options, inner = "") => expand(name, options, inner, context) || code,
    )
    .replace(LONE_ADDRESS, (_, address) => linkHtml(decodeHTML(address)));
  for (const code of html.match(OTHER_SHORTCODE) ?? []) context.noteShortcode(code);

  const hasBlocks = content.includes("<!-- wp:");
  return shield.reveal(hasBlocks ? html : withParagraphs(html)).trim();
}

function expand(name: string, options: string, inner: string, context: BodyContext): string {
  const given = argumentsIn(options);
  if (name.endsWith("caption")) {
    const [, image = "", text = ""] =
      /^\s*((?:<a\b[^<>]*>\s*)?<img\b[^<>]*>(?:\s*<\/a>)?)?(.*)$/is.exec(inner) ?? [];
    return figureHtml(image, given.caption ?? text.trim());
  }
  if (name === "gallery") {
    const ids = (given.ids ?? given.include)?.match(/\d+/g) ?? undefined;
    return context
      .attachments(ids)
      .map((address) => figureHtml(imageHtml(address)))
      .join("\n");
  }
  const address = /https?:\/\/[^\s"'<>]+/.exec(`${inner} ${options}`)?.[0];
  if (!address) return "";
  const source = decodeHTML(address);
  const isPlayer = name === "audio" || name === "video";
  return isPlayer ? `<${name} src="${escapeHtml(source)}" controls></${name}>` : linkHtml(source);
}
