import { DomUtils } from "htmlparser2";
import { codeHtml, imageHtml, linkHtml, previewHtml } from "../../reading/html";
import {
  type Element,
  find,
  findAll,
  htmlOf,
  matches,
  type Rewrite,
  rawTextIn,
  tagHtml,
  textIn,
} from "../../reading/html-tree";
import { hashIn, type Story } from "./story";

const MEDIUM = "https://medium.com";

/** Plain HTML for a story. `ownHashes` are those of the author's public stories. */
export function plainBody({ body, moved }: Story, ownHashes: ReadonlySet<string>): string {
  if (!body) return "";
  const anchors = new Set(findAll(body, "a").map(({ attribs }) => attribs.href?.split("#")[1]));
  const rewrite: Rewrite = (element) => {
    const { name, attribs } = element;
    const is = (selector: string): boolean => matches(element, selector);
    if (moved.includes(element) || is("style, .graf--empty, .mixtapeImage")) return "";
    if (is("pre")) return continuesCode(element) ? "" : codeFrom(element);
    // A gist is a script that draws the page at the same address.
    if (is("script")) return attribs.src ? linkHtml(attribs.src.replace(/\.js(?=\?|$)/, "")) : "";
    if (is("iframe")) return tagHtml(name, { src: embedded(attribs.src ?? "") });
    if (is("img")) return imageHtml(attribs.src ?? "", attribs.alt);
    const link = is(".graf--mixtapeEmbed") && find(element, "a");
    if (link) {
      const address = destination(link.attribs.href ?? "", ownHashes);
      const [title, summary] = [find(link, "strong"), find(link, "em")];
      const source = title ? link.children.filter(DomUtils.isText).map(textIn).join(" ") : "";
      return previewHtml(address, textIn(title ?? link), textIn(title && summary), source);
    }
    const content = htmlOf(element.children, rewrite);
    if (is("div, section, span")) return content;
    if (is("figure") && !content.trim()) return "";
    if (is("a")) {
      const href = attribs.href && destination(attribs.href, ownHashes);
      if (href && !content.trim() && !is(".markup--anchor")) return linkHtml(href);
      return content.trim() ? tagHtml(name, { href }, content) : content;
    }
    const id = attribs.id ?? attribs.name;
    // Medium's two sizes of heading are h3 and h4.
    const tag = { h3: "h2", h4: "h3" }[name] ?? name;
    return tagHtml(tag, { id: id && anchors.has(id) ? id : undefined }, content);
  };
  // Every section starts with a rule, and the first one's was never shown.
  return htmlOf(body.children, rewrite)
    .replace(/^(?:\s|<hr>)+/, "")
    .trim();
}

/** The older editor stores each paragraph of one block of code as a `<pre>` of its own. */
function continuesCode(element: Element | null): element is Element {
  const before = element && DomUtils.prevElementSibling(element);
  return [before, element].every((each) => each?.name === "pre" && !matches(each, ".graf--preV2"));
}

function codeFrom(first: Element): string {
  const parts = [first];
  for (
    let next = DomUtils.nextElementSibling(first);
    continuesCode(next);
    next = DomUtils.nextElementSibling(next)
  )
    parts.push(next);
  const code = parts.map((part) =>
    rawTextIn(part)
      .replace(/^\s*\n/, "")
      .trimEnd(),
  );
  return codeHtml(code.join("\n\n"), first.attribs["data-code-block-lang"]);
}

/** The page that an Embedly frame shows. */
function embedded(src: string): string {
  const url = URL.parse(src, MEDIUM);
  const isWrapped = url?.hostname === "cdn.embedly.com";
  return (
    (isWrapped && (url.searchParams.get("url") ?? url.searchParams.get("src"))) ||
    (url?.href ?? src)
  );
}

/** A link to one of the author's own stories gets its old address, which leads to the imported post. */
function destination(href: string, ownHashes: ReadonlySet<string>): string {
  const url = href.startsWith("#") ? undefined : URL.parse(href, MEDIUM);
  if (!url) return href;
  const isRedirect = url.origin === MEDIUM && url.pathname === "/r/";
  const target = (isRedirect && URL.parse(url.searchParams.get("url") ?? "")) || url;
  const hash = hashIn(target.pathname);
  // An archive's copy of a story has the story's whole address in its path.
  if (hash && ownHashes.has(hash) && !target.pathname.includes("://"))
    return `/p/${hash}${target.hash.startsWith("#.") ? "" : target.hash}`;
  return isRedirect || !URL.canParse(href) ? target.href : href;
}
