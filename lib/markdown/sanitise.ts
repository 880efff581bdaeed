import sanitizeHtml, { type Attributes, type Tag } from "sanitize-html";
import { allowed } from "./allowed";

const PLAIN_ID = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_:.-]*$/u;
/**
 * Ids that would clobber the framework's. React streams into elements with ids such as S:0, and an
 * id also becomes a global variable, such as the TURBOPACK that Next.js reads.
 */
const FRAMEWORK_ID = /^(?:[A-Z]:|TURBOPACK|NEXT_)/;
const LANGUAGE = /(?:^|\s)(?:lang(?:uage)?-|(?:brush|lang):\s*)([\w+#-]+)/i;
const ALIGNMENT = /(?:text-align:\s*|has-text-align-)(left|center|right)/;

type Rewrite = (attribs: Attributes, tagName: string) => Tag;

const embedAsLink: Rewrite = ({ src, data, title }): Tag => {
  const href = src ?? data ?? "";
  return /^(?:https?:|[^:]+$)/i.test(href)
    ? { tagName: "a", attribs: { href, class: "embed" }, text: title || href }
    : { tagName: "span", attribs: {} };
};

const cell: Rewrite = (attribs, tagName) => {
  const align = ALIGNMENT.exec(`${attribs.style} ${attribs.class}`)?.[1];
  return { tagName, attribs: align ? { ...attribs, align } : attribs };
};

const player: Rewrite = (attribs, tagName) => ({
  tagName,
  attribs: { ...attribs, controls: "", preload: "none" },
});

const code: Rewrite = (attribs, tagName) => {
  const language = LANGUAGE.exec(attribs.class ?? "")?.[1]?.toLowerCase();
  return {
    tagName,
    attribs: { ...attribs, class: language ? `language-${language}` : "", tabindex: "0" },
  };
};

const taskBox: Rewrite = ({ type, checked }, tagName): Tag => {
  if (type !== "checkbox") return { tagName: "span", attribs: {} };
  const state: Attributes =
    checked === undefined ? { "aria-label": "To do" } : { "aria-label": "Done", checked: "" };
  return { tagName, attribs: { type, disabled: "", ...state } };
};

const REWRITES = new Map<string, Rewrite>([
  ["audio", player],
  ["code", code],
  // A browser ends a misnested div early, and its end tag would then close one of the page's.
  ["div", (attribs) => ({ tagName: "section", attribs })],
  ["embed", embedAsLink],
  ["iframe", embedAsLink],
  ["img", (attribs, tagName) => ({ tagName, attribs: { alt: "", ...attribs, loading: "lazy" } })],
  ["input", taskBox],
  ["object", embedAsLink],
  ["pre", code],
  ["strike", (attribs) => ({ tagName: "s", attribs })],
  ["table", (attribs, tagName) => ({ tagName, attribs: { ...attribs, tabindex: "0" } })],
  ["td", cell],
  ["th", cell],
  ["tt", (attribs) => ({ tagName: "code", attribs })],
  ["video", player],
]);

/** HTML in which nothing runs or reaches the page around it, and the ids that it uses. */
export function sanitise(unsafe: string, baseUrl?: string): { html: string; ids: Set<string> } {
  const ids = new Set<string>();

  function transform(tagName: string, original: Attributes): Tag {
    const tag = REWRITES.get(tagName)?.(original, tagName) ?? { tagName, attribs: original };
    const { id = tagName === "a" ? original.name : undefined, ...attribs } = tag.attribs;
    if (id && PLAIN_ID.test(id) && !FRAMEWORK_ID.test(id) && !ids.has(id)) {
      ids.add(id);
      attribs.id = id;
    }
    for (const name of ["href", "src"]) {
      const address = attribs[name];
      if (baseUrl && address && URL.canParse(address, baseUrl)) {
        attribs[name] = new URL(address, baseUrl).href;
      }
    }
    return { ...tag, attribs };
  }

  // sanitize-html takes a replacement text only from a transform that names its tag.
  const tags = [...allowed.allowedTags, ...REWRITES.keys()];
  const transformTags = Object.fromEntries(tags.map((tag) => [tag, transform]));
  return { html: sanitizeHtml(unsafe, { ...allowed, transformTags }), ids };
}
