import { limits } from "../../../helpers/limits";
import { sizeOf } from "../../../helpers/text";
import { codeHtml, escapeHtml, figureHtml, imageHtml, linkHtml } from "../../reading/html";
import { isObject } from "../../reading/loose";
import { SourceError, tooDeep } from "../../source";
import { type Block, parsed, replaceBlocks } from "./block-grammar";
import type { BodyContext } from "./context";
import { attachedHtml } from "./shortcodes";

const FOR_MEMBERS =
  /paywall|premium-content\/|restrict|protected|members?-only|^pmpro\/membership$/;
/** Their saved HTML is only a frame for what the server looked up. */
const LOOKUPS = /^(?:query|comments|comments-query-loop|terms-query)$/;
const MAY_BE_EMPTY = /^(?:more|nextpage|paragraph|html|freeform|shortcode)$/;

/** Turns the blocks of one post into HTML, as WordPress's server would. */
export class Blocks {
  private readonly openPatterns: { id: string; overrides: unknown }[] = [];
  private patternCharacters = 0;
  private hasShownFootnotes = false;

  /** @param prepare Is applied to the content of each pattern, as it was to the post's. */
  constructor(
    private readonly context: BodyContext,
    private readonly prepare: (content: string) => string,
  ) {}

  render(content: string): string {
    const html = replaceBlocks(content, (block) => this.blockHtml(block));
    const { footnotes = "[]", note } = this.context;
    if (!this.hasShownFootnotes && footnotes !== "[]") {
      note("Left out footnotes that the post did not show", footnotes);
    }
    return html;
  }

  private blockHtml(block: Block): string {
    const { name, attributes } = block;
    const { note, hide } = this.context;
    // The Block Visibility plugin keeps its rules in an attribute.
    const rules = JSON.stringify(attributes.blockVisibility ?? "");
    if (FOR_MEMBERS.test(name) || /"hideBlock":true|userRole|dateTime/.test(rules)) {
      hide(`its ${name} block is not for everybody`);
      return block.html;
    }
    if (valueAt(attributes, "metadata", "blockVisibility") === false) {
      note("Left out a block that was hidden", name);
      return "";
    }
    if (name === "block") return this.patternHtml(String(attributes.ref), attributes.content);
    if (name === "footnotes") return this.footnotesHtml();
    const html = LOOKUPS.test(name) ? "" : savedHtml(this.overridden(block), this.context);
    if (html.trim() === "" && !MAY_BE_EMPTY.test(name)) {
      note("Left out a block whose content is not in the export", name);
    }
    return html;
  }

  private patternHtml(id: string, overrides: unknown): string {
    const { blog, place, note } = this.context;
    const content = blog.patterns.get(id);
    if (content === undefined || this.openPatterns.some((open) => open.id === id)) {
      note("Left out a pattern that is missing, not public, or inside itself", id);
      return "";
    }
    if (this.openPatterns.length >= limits.importNesting) throw tooDeep(place);
    // Patterns that repeat one another can grow exponentially.
    this.patternCharacters += content.length;
    if (this.patternCharacters > limits.bodyBytes) {
      throw new SourceError(place, `its patterns add up to more than ${sizeOf(limits.bodyBytes)}`);
    }
    this.openPatterns.push({ id, overrides });
    const html = replaceBlocks(this.prepare(content), (block) => this.blockHtml(block));
    this.openPatterns.pop();
    return html;
  }

  /** A post may give its own text or image for a named block of a pattern. */
  private overridden(block: Block): Block {
    const label = textAt(block.attributes, "metadata", "name");
    const given = valueAt(this.openPatterns.at(-1)?.overrides, label);
    if (!isObject(given)) return block;
    const [text, url] = [textAt(given, "content") || textAt(given, "text"), textAt(given, "url")];
    let { html } = block;
    if (text)
      html = html.replace(
        /(<(p|h\d|a)\b[^<>]*>).*/s,
        (rest, tag, name) => tag + text + rest.slice(rest.lastIndexOf(`</${name}>`)),
      );
    if (url) html = html.replace(/(?<=\s(?:src|href)=")[^"]*/, () => escapeHtml(url));
    return { ...block, html };
  }

  private footnotesHtml(): string {
    const footnotes = parsed(this.context.footnotes ?? "[]");
    if (!Array.isArray(footnotes) || this.hasShownFootnotes) return "";
    this.hasShownFootnotes = true;
    const items = footnotes.map((footnote) => {
      const id = escapeHtml(textAt(footnote, "id"));
      const back = `<a href="#${id}-link" class="footnote-backref">↩︎</a>`;
      return `<li id="${id}" class="footnote-item">${textAt(footnote, "content")} ${back}</li>`;
    });
    if (items.length === 0) return "";
    return `<section class="footnotes"><ol class="footnotes-list">${items.join("")}</ol></section>`;
  }
}

/** A block's saved HTML, with what only its attributes hold. */
function savedHtml({ name, attributes, html }: Block, context: BodyContext): string {
  const [url, language] = [textAt(attributes, "url"), textAt(attributes, "language")];
  if (name === "file") {
    // The preview and the button repeat the file's link.
    return html
      .replace(/<object\b[^<>]*><\/object>/, "")
      .replace(/(?<=<\/a>)<a(?=[^<>]*\sdownload\b)[^<>]*>[^<>]*<\/a>/, "");
  }
  if (name.endsWith("code-block-pro") && textAt(attributes, "code")) {
    return codeHtml(textAt(attributes, "code"), language);
  }
  if (language && /(?:^|\/)code$/.test(name)) {
    return html.replace(/<pre\b[^<>]*>/, () => `<pre class="language-${escapeHtml(language)}">`);
  }
  const hasMedia = /<(?:img|video)\b/.test(html);
  if (name.endsWith("gallery") && !hasMedia && Array.isArray(attributes.ids)) {
    return attachedHtml("gallery", { ids: attributes.ids.join() }, context) + html;
  }
  // An older cover has its image only as a background.
  if (/^cover(?:-image)?$/.test(name) && url && !hasMedia) return figureHtml(imageHtml(url)) + html;
  if (html.trim() !== "" || !url) return html;
  return /-(?:link|submenu)\b/.test(name) ? `<li>${linkHtml(url)}</li>` : `<p>${linkHtml(url)}</p>`;
}

function valueAt(value: unknown, ...path: string[]): unknown {
  return path.reduce((each, key) => (isObject(each) ? each[key] : undefined), value);
}

function textAt(value: unknown, ...path: string[]): string {
  const found = valueAt(value, ...path);
  return typeof found === "string" ? found : "";
}
