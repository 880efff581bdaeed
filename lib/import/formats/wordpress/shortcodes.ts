import { decodeHTMLAttribute, decodeHTMLStrict } from "entities";
import { codeHtml, escapeHtml, figureHtml, imageHtml, linkHtml } from "../../reading/html";
import { whyRestricted } from "../../reading/restricted";
import type { Shield } from "../../reading/shield";
import { argumentsIn } from "../../reading/tag-arguments";
import type { BodyContext } from "./context";
import { replaceShortcodes, type Shortcode } from "./shortcode-grammar";

const namesIn = (list: string): Set<string> => new Set(list.split(/\s+/));

/** Those of SyntaxHighlighter, which WordPress.com has built in. A language's name is one too. */
const CODE = namesIn("code source sourcecode");
const LANGUAGES = namesIn(`actionscript3 arduino as3 bash c c-sharp cf clj clojure coldfusion cpp
  csharp css delphi diff erl erlang fsharp go golang groovy haskell html java javafx javascript jfx js
  jscript matlab objc obj-c pas pascal patch perl php pl plain powershell ps py python rails rb ror
  ruby scala shell sql swift text vb vbnet xhtml xml xslt yaml yml`);
const EMBEDS = namesIn(`embed dailymotion flickr gist googlemaps instagram slideshare soundcloud
  spotify ted tweet vimeo wpvideo youtube`);
const MEDIA = namesIn("audio caption gallery playlist video wp_caption");
const ADDRESS_BY_ID: Partial<Record<string, string>> = {
  gist: "https://gist.github.com/",
  vimeo: "https://vimeo.com/",
  wpvideo: "https://videopress.com/v/",
  youtube: "https://www.youtube.com/watch?v=",
};
const PLAYER_SOURCES = ["src", "mp4", "m4v", "webm", "ogv", "mp3", "m4a", "ogg", "wav", "flac"];
const IMAGE = /\.(?:a?png|jpe?g|gif|webp|avif|svg|bmp|heic)(?:\?|$)/i;
const CAPTIONED = /^\s*((?:<a\b[^<>]*>\s*)?<img\b[^<>]*>(?:\s*<\/a>)?)?(.*)$/is;

const isBuiltIn = (name: string): boolean => MEDIA.has(name) || EMBEDS.has(name);

/** Turns the closed code shortcodes into blocks of code. */
export function withCode(content: string, shield: Shield): string {
  const isCode = (name: string): boolean => CODE.has(name) || LANGUAGES.has(name);
  return replaceShortcodes(content, isCode, ({ name, options, inner }) => {
    if (inner === undefined) return undefined;
    const { lang = CODE.has(name) ? undefined : name, language = lang } = argumentsIn(options);
    const written = shield.reveal(inner).replace(/^\n|\n$/g, "");
    // The editor escapes code as it saves. Code that holds a bare < was saved as it was typed.
    const code = written.includes("<") ? written : decodeHTMLStrict(written);
    return codeHtml(code, language).replaceAll("[", "&#91;");
  });
}

/** For code, where `[[gallery]]` loses its outer brackets as it does anywhere else. */
export function withoutEscapes(code: string): string {
  return replaceShortcodes(code, isBuiltIn, () => undefined);
}

/** Expands WordPress's own shortcodes and Jetpack's embeds. Any other stays as text. */
export function withShortcodes(html: string, context: BodyContext): string {
  const expanded = withBuiltIn(html, context);
  const noted = new Set<string>();
  replaceShortcodes(
    expanded,
    () => true,
    ({ name, options, inner, opening }) => {
      const isClosed = inner !== undefined;
      // Without a closing tag or a named option, [password] is a placeholder in prose.
      const isProse = !isClosed && !options.includes("=") && !/[_-]|paywall/i.test(name);
      const reason = isProse ? undefined : whyRestricted(name, options, isClosed);
      if (reason) context.hide(reason);
      if (noted.has(name)) return undefined;
      // Prose has square brackets too, as in [sic].
      if (
        isClosed ||
        MEDIA.has(name) ||
        (EMBEDS.has(name) && options) ||
        /_|-.*-|^contact-/.test(name) ||
        /^\s.*=/s.test(options)
      ) {
        noted.add(name);
        context.note("Left a shortcode as text", opening);
      }
      return undefined;
    },
  );
  return expanded;
}

function withBuiltIn(html: string, context: BodyContext): string {
  return replaceShortcodes(html, isBuiltIn, (shortcode) => expand(shortcode, context));
}

function expand(
  { name, options, inner = "" }: Shortcode,
  context: BodyContext,
): string | undefined {
  const given = argumentsIn(options);
  if (name.endsWith("caption")) {
    if (!inner) return undefined;
    const [, image = "", text = ""] = CAPTIONED.exec(inner) ?? [];
    const rest = withBuiltIn(text.trim(), context);
    return given.caption ? figureHtml(image + rest, given.caption) : figureHtml(image, rest);
  }
  const source = PLAYER_SOURCES.map((key) => given[key]).find(Boolean);
  const address = source ?? /https?:\/\/[^\s"'<>]+/.exec(options)?.[0];
  const id = (given.id ?? given[0] ?? inner).trim();
  const byId = /^[\w/-]+$/.test(id) && ADDRESS_BY_ID[name] ? ADDRESS_BY_ID[name] + id : undefined;
  const enclosed = /^\s*(?:<a\b[^<>]*>)?(https?:\/\/[^\s"<>]+)(?:<\/a>)?\s*$/.exec(inner)?.[1];
  const html =
    name === "gallery" || name === "playlist"
      ? attachedHtml(name, given, context)
      : mediaHtml(name, address ?? enclosed ?? byId);
  // An unclosed one reaches to the closing tag of the next, and must not swallow the text between.
  const isOwn = enclosed || (byId && id === inner.trim()) || inner.trim() === "";
  return html ? html + (isOwn ? "" : withBuiltIn(inner, context)) : undefined;
}

function mediaHtml(name: string, address: string | undefined): string {
  if (!address) return "";
  const source = decodeHTMLAttribute(address);
  const isPlayer = /^(?:audio|video)$/.test(name) && !/youtu\.?be|vimeo\.com/.test(source);
  return isPlayer ? `<${name} src="${escapeHtml(source)}" controls></${name}>` : linkHtml(source);
}

/** A gallery or playlist of the attachments that it names, or else of its post's. */
export function attachedHtml(
  name: "gallery" | "playlist",
  given: Partial<Record<string, string>>,
  { blog, postId, note }: BodyContext,
): string {
  const idsIn = (list = ""): string[] => list.match(/\d+/g) ?? [];
  const ids = idsIn(given.ids ?? given.include);
  const named = ids.flatMap((id) => {
    if (!blog.attachments.has(id)) note("Left out an attachment that the export lacks", id);
    return blog.attachments.get(id) ?? [];
  });
  const excluded = new Set(idsIn(given.exclude).map((id) => blog.attachments.get(id)));
  const own = blog.attachmentsOf(given.id ?? postId).filter((each) => !excluded.has(each));
  const player = given.type === "video" ? "video" : "audio";
  return (ids.length > 0 ? named : own)
    .filter(({ url }) => IMAGE.test(url) === (name === "gallery"))
    .map(({ url, alt, caption }) =>
      figureHtml(name === "gallery" ? imageHtml(url, alt) : mediaHtml(player, url), caption),
    )
    .join("\n");
}
