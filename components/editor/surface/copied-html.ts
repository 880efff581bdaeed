// Word, Google Docs and browsers each write the same look in their own way: as tags or as styles,
// around whole blocks or around each run of letters. This file rebuilds all of them in one shape,
// which is the one that Markdown has: blocks hold runs of text, and a mark never leaves its line.

const BLOCKS = `address, article, aside, blockquote, br, caption, center, dd, details, div, dl, dt,
  figcaption, figure, footer, h1, h2, h3, h4, h5, h6, header, hr, li, main, nav, ol, p, section,
  summary, table, tbody, td, tfoot, th, thead, tr, ul`.split(/,\s+/);
const TABLE_PARTS = ["caption", "table", "tbody", "td", "tfoot", "th", "thead", "tr"];
const UNSEEN = "script, style, title, template, noscript, svg, annotation, [hidden]";
const HEADINGS = "h1, h2, h3, h4, h5, h6";
/** A Markdown table cannot hold these, so a table that has one is read as a page's layout. */
const NOT_IN_A_CELL = `table, pre, li, blockquote, hr, ${HEADINGS}`;
/** Markdown shows a link to a `file:` address, for one, as its source. */
const LINKABLE = /^(?:(?:https?|mailto|tel|ftp):|[^:]*(?:[/?#]|$))/i;

interface Mark {
  readonly tag: string;
  readonly selector: string;
  /** The styles that start and end the mark, which count for more than the tag that has them. */
  readonly on?: RegExp;
  readonly off?: RegExp;
  /** What has this look already. */
  readonly notIn?: string;
}

/** The outermost comes first. */
const MARKS: readonly Mark[] = [
  { tag: "s", selector: "s, strike, del", on: /;text-decoration(?:-line)?:[^;]*line-through/ },
  {
    tag: "strong",
    selector: "b, strong",
    on: /;font-weight:(?:bold|[6-9]00)/,
    off: /;font-weight:(?:normal|[1-4]00)/,
    notIn: `th, ${HEADINGS}`,
  },
  { tag: "em", selector: "i, em", on: /;font-style:italic/, off: /;font-style:normal/ },
  { tag: "u", selector: "u", on: /;text-decoration(?:-line)?:[^;]*underline/, notIn: "a" },
  { tag: "mark", selector: "mark" },
  { tag: "sup", selector: "sup", on: /;vertical-align:super/ },
  { tag: "sub", selector: "sub", on: /;vertical-align:sub/ },
  { tag: "kbd", selector: "kbd" },
  { tag: "code", selector: "code, tt, samp" },
];

/** The body of a clipboard's HTML, as it was written. */
export function parseCopied(html: string): HTMLElement {
  // The Content-Security-Policy reports every style that is parsed, even outside the page.
  const unstyled = html
    .replace(/<style\b.*?<\/style>/gis, "")
    .replace(/(<[a-z][^<>]*?\s)style=/gi, "$1data-style=");
  return new DOMParser().parseFromString(unstyled, "text/html").body;
}

/** A copy of `body` with only blocks, links, images and the tags of `MARKS`. */
export function simplified(body: HTMLElement): HTMLElement {
  const root = body.ownerDocument.createElement("div");
  copyChildren(body, root, []);
  root.normalize();
  return root;
}

function copyChildren(source: Element, target: Element, marks: readonly Mark[]): void {
  for (const child of Array.from(source.childNodes)) {
    if (isElement(child)) copyElement(child, target, marksIn(child, marks));
    else if (child.nodeType === child.TEXT_NODE) copyRun(child, target, marks);
  }
}

function copyElement(element: Element, target: Element, marks: readonly Mark[]): void {
  const name = element.localName;
  if (element.matches(UNSEEN) || styleOf(element).includes(";display:none")) return;
  if (name === "img") {
    // Any other image is a file on the author's own computer.
    if (/^(?:http|\/)/.test(element.getAttribute("src") ?? "")) copyRun(element, target, marks);
  } else if (name === "pre") {
    const code = add(add(target, "pre"), "code");
    const classes = `${element.querySelector("code")?.className} ${element.className}`;
    code.className = /\blanguage-[\w+#-]+/.exec(classes)?.[0] ?? "";
    code.textContent = linesOf(element);
  } else {
    copyChildren(element, BLOCKS.includes(name) ? addBlock(element, target) : target, marks);
  }
}

/** Adds text or an image with its marks, and goes on in those that the last run has too. */
function copyRun(run: Node, target: Element, marks: readonly Mark[]): void {
  const around = run.parentNode as Element;
  const link = around.closest("a[href]");
  const href = link?.getAttribute("href")?.trim();
  const tags = marks.filter(({ notIn }) => !notIn || !around.closest(notIn)).map(({ tag }) => tag);
  let parent = target;
  for (const tag of href && LINKABLE.test(href) ? ["a", ...tags] : tags) {
    const last = parent.lastChild;
    const isOpen = last && isElement(last) && last.localName === tag;
    if (isOpen && (tag !== "a" || last.getAttribute("href") === href)) parent = last;
    else if (!isElement(run) && !run.textContent?.trim()) break;
    else parent = add(parent, tag);
    if (tag === "a" && href) parent.setAttribute("href", href);
  }
  parent.appendChild(run.cloneNode());
}

function addBlock(block: Element, target: Element): Element {
  const name = block.localName;
  if (TABLE_PARTS.includes(name) && block.closest("table")?.querySelector(NOT_IN_A_CELL)) {
    return add(target, "div");
  }
  // Google Docs puts an inner list after its item, and not in it.
  const isInnerList = block.matches("ul, ol") && target.matches("ul, ol");
  const parent = isInnerList ? (target.lastElementChild ?? target) : target;
  return addWordItem(block, target) ?? parent.appendChild(block.cloneNode() as Element);
}

/** Word writes a list as paragraphs, each with its level in a style and its bullet as text. */
function addWordItem(paragraph: Element, target: Element): Element | undefined {
  const level = /;mso-list:l\d+level(\d)/.exec(styleOf(paragraph))?.[1];
  if (!level || paragraph.localName !== "p") return undefined;
  const spans = Array.from(paragraph.querySelectorAll("span"));
  const bullet = spans.find((span) => styleOf(span).includes(";mso-list:ignore"));
  // Markdown cannot count in letters, so "a." stays text.
  const [isKnown, number] = /^(?:(\d+)[.)]|\D)$/.exec(bullet?.textContent.trim() ?? "") ?? [];
  if (!isKnown) return undefined;
  bullet?.remove();
  let parent = target;
  for (let depth = 1; depth < Number(level); depth++) {
    const outer = parent.lastElementChild;
    if (outer?.matches("ul, ol")) parent = outer.lastElementChild ?? parent;
  }
  const [tag, last] = [number ? "ol" : "ul", parent.lastElementChild];
  const list = last?.localName === tag ? last : add(parent, tag);
  if (number && list !== last) list.setAttribute("start", number);
  return add(list, "li");
}

function marksIn(element: Element, outer: readonly Mark[]): Mark[] {
  const style = styleOf(element);
  return MARKS.filter(
    (mark) =>
      !mark.off?.test(style) &&
      (outer.includes(mark) || mark.on?.test(style) || element.matches(mark.selector)),
  );
}

/** An element's style with no spaces, and with a semicolon before each property. */
function styleOf(element: Element): string {
  return `;${element.getAttribute("data-style") ?? ""}`.replace(/\s/g, "").toLowerCase();
}

/** The text of code, whose lines a highlighter may have ended with tags. */
function linesOf(code: Element): string {
  return Array.from(code.childNodes).reduce((text, child) => {
    if (!isElement(child))
      return child.nodeType === child.TEXT_NODE ? text + child.nodeValue : text;
    if (child.localName === "br") return `${text}\n`;
    if (child.matches(`button, ${UNSEEN}`)) return text;
    if (!child.matches("div, p, li, tr")) return text + linesOf(child);
    const ended = (lines: string): string => (/[^\n]$/.test(lines) ? `${lines}\n` : lines);
    return ended(text) + ended(linesOf(child));
  }, "");
}

function add(parent: Element, tag: string): Element {
  return parent.appendChild(parent.ownerDocument.createElement(tag));
}

function isElement(node: Node): node is Element {
  return node.nodeType === node.ELEMENT_NODE;
}
