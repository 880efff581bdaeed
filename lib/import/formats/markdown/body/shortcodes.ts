import { textOf } from "../../../reading/loose";
import { argumentsIn, type TagArguments } from "../../../reading/tag-arguments";
import type { Conversion } from "./context";
import { codeBlock, destination, details, figure, link } from "./markup";
import { type Replacement, replaceTags, type Tag, type Token } from "./tags";
import { themeTag } from "./theme-tags";
import { valueAt } from "./variables";

const HUGO =
  /\{\{[<%]\s{0,99}(\/?)\s{0,9}([\w/.-]{1,99})(?![\w.-])((?:(?!\{\{[<%])[\s\S]){0,5000}?)(\/?)[>%]\}\}/g;
const ZOLA =
  /\{([{%])-?\s{0,99}(?:(\w{1,99})\(((?:(?!\{[{%])[\s\S]){0,5000}?)\)|end)\s{0,99}-?[}%]\}/g;
const ESCAPED =
  /(\{\{[<%]?|\{%)\s?\/\*((?:(?!\{[{%][<%]?\/\*)[\s\S]){0,5000}?)\*\/([>%]?\}\}|%\})/g;

/** The shortcodes that Hugo and Zola read even inside code. */
export function withoutShortcodeBlocks(body: string, conversion: Conversion): string {
  const text = body.replace(ESCAPED, (whole, open: string, inner, close) =>
    // Zola's escapes are plain text to Hugo, and are how its own templates write a comment.
    conversion.shield.hide(
      conversion.engine === "hugo" && open.length === 2 ? whole : open + inner + close,
    ),
  );
  const tokens = hugoTokens(text).filter(({ name }) => /^(?:highlight|param)$/.test(name));
  return replaceTags(text, tokens, replaceShortcode, conversion);
}

export function withoutShortcodes(body: string, conversion: Conversion): string {
  const replaced = (text: string, tokens: Token[]): string =>
    replaceTags(text, tokens, replaceShortcode, conversion);
  const text = conversion.engine === "zola" ? body : replaced(body, hugoTokens(body));
  return conversion.engine === "hugo" ? text : replaced(text, zolaTokens(text));
}

function hugoTokens(text: string): Token[] {
  return [...text.matchAll(HUGO)].map(
    ({ 0: source, 1: closes, 2: name = "", 3: given = "", 4: slash, index }) => {
      const role = closes ? "closing" : slash ? "single" : "opening";
      return { index, source, name, given, role };
    },
  );
}

/** Zola's `{% end %}` has no name: it closes the last shortcode that has a body. */
function zolaTokens(text: string): Token[] {
  const open: string[] = [];
  return [...text.matchAll(ZOLA)].map(({ 0: source, 1: sign, 2: name, 3: given = "", index }) => {
    if (!name) return { index, source, name: open.pop() ?? "", given, role: "closing" };
    if (sign === "%") open.push(name);
    return { index, source, name, given, role: sign === "%" ? "opening" : "single" };
  });
}

function replaceShortcode(tag: Tag, conversion: Conversion): Replacement {
  const given = argumentsIn(tag.given);
  return builtIn(tag, given, conversion) ?? themeTag(tag, given, conversion);
}

function builtIn(tag: Tag, given: TagArguments, conversion: Conversion): Replacement {
  const { 0: first, path = first } = given;
  // An inline shortcode's body is a template, which readers never saw.
  if (tag.name.endsWith(".inline")) {
    conversion.note("Left out a shortcode's template", tag.source);
    return "";
  }
  switch (tag.name) {
    case "figure":
    case "image": {
      const { src = given.path, alt, title, caption, attr, attrlink } = given;
      const credit = attrlink
        ? link(attr ?? attrlink, attrlink, { ...tag, isInHtml: false })
        : attr;
      const words = [title, caption, credit, tag.inner?.().trim()].filter(Boolean).join(" ");
      return src && figure(src, alt, conversion.shield.reveal(words), given.link);
    }
    case "ref":
    case "relref":
      return path && destination(sourceFileOf(path, given.lang));
    case "param": {
      const { page, site } = conversion.variables;
      const keys = first?.split(".") ?? [];
      const values = [page, page.params, site.params].map((owner) => valueAt(owner, keys));
      const text = values.map(textOf).find(Boolean);
      return text && conversion.counted(text);
    }
    case "highlight": {
      if (tag.rawInner === undefined) return undefined;
      if (/hl_inline=true/i.test(tag.given)) return `\`${tag.rawInner.trim()}\``;
      return { block: codeBlock(tag.rawInner, /^[\w+#-]+/.exec(first ?? "")?.[0], conversion) };
    }
    case "details":
      return tag.inner && details(given.summary ?? given.title ?? first, tag.inner());
    case "toc":
    case "table_of_contents":
      return "";
    default:
      return undefined;
  }
}

function sourceFileOf(reference: string, language?: string): string {
  const [page = "", anchor] = reference.split("#");
  const isFile = !page || /\.(?:md|markdown|html)$/.test(page);
  const file = isFile ? page : `${page.replace(/\/$/, "")}${language ? `.${language}` : ""}.md`;
  return anchor ? `${file}#${anchor}` : file;
}
