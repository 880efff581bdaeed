// The sanitiser drops attributes, styles and scripts. So it would show what the old site hid, and
// lose what a script drew. This edits only those elements, and leaves the rest of a body as written.

import { DomHandler, DomUtils, Parser } from "htmlparser2";
import { FORMULA } from "../../markdown/formula-text";
import type { CheckedPostRecord } from "../../models/post-record";
import { type ImportReport, quote } from "../report";
import { SourceError } from "../source";
import { hideCode } from "./code";
import { embeddedAddress, isDropped, isLinkedFrame } from "./embeds";
import { linkHtml } from "./html";
import type { Element, Node } from "./html-tree";
import { Shield } from "./shield";

const DEEPEST = 2000;
const HIDING_STYLE = /(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse))\b/i;
/** Tailwind's and Bootstrap's, unless another class shows the element at some width. */
const HIDING_CLASS = /^(?!.*(?::|\bd-\w+-))(?:.*\s)?(?:hidden|d-none)(?:\s|$)/s;
/** In Markdown, an escaped bracket, an autolink and `a<b, c` open no tag. */
const NO_TAG = /\\<|<(?!!--|\/?[a-z][a-z\d-]*(?:\s+[a-z_:@]|\s*\/?>))/gi;
const EACH_FORMULA = new RegExp(FORMULA, "g");

type Content = "none" | "pixel" | "visible";
/** Without it, each element would be looked at again for each one around it. */
const contents = new WeakMap<Node, Content>();

/** Where an element stands in the text. */
interface Place {
  readonly start: number;
  readonly endOfOpening: number;
  end: number;
  isClosed: boolean;
}

/** Makes comments of hidden elements and links of embeds, and counts what the blog cannot show. */
export function withOldVisibility(
  { body, format }: Pick<CheckedPostRecord, "body" | "format">,
  place: string,
  report: ImportReport,
): string {
  if (!body.includes("<")) return body;
  const shield = new Shield();
  const isMarkdown = format === "markdown";
  const text = isMarkdown
    ? hideCode(body, shield)
        .replace(EACH_FORMULA, (tex) =>
          tex.includes("\n\n") ? tex : tex.replaceAll("<", shield.hide("<")),
        )
        .replace(NO_TAG, (mark) => shield.hide(mark))
    : body;
  const { nodes, places } = parseWithPlaces(text, place);
  let [result, done] = ["", 0];

  const note = (message: string, source: string): void => {
    const shown = quote(shield.reveal(source));
    report.note(message, `${place}: ${shown}`, shown);
  };
  const replace = (start: number, end: number, replacement: string): void => {
    result += text.slice(done, start) + replacement;
    done = end;
  };

  function visit(node: Node, isCounted: boolean): void {
    const at = places.get(node);
    if (!at || !DomUtils.isTag(node)) return;
    const { start, endOfOpening, isClosed } = at;
    const isSelfClosed = !isClosed && text[endOfOpening - 2] === "/";
    const end = isSelfClosed && node.name.includes("-") ? endOfOpening : at.end;
    const inside = end === endOfOpening ? [] : node.children;

    if (isHidden(node) && contentOf(node) !== "none") {
      const source = shield.reveal(text.slice(start, end)).trimEnd();
      if (contentOf(node) === "visible")
        note("Made a comment of HTML that the old site hid", source);
      const last = start + text.slice(start, end).trimEnd().length;
      // A comment that starts a line would keep Markdown from reading the rest of it.
      const { before, after } = around(text, start, last);
      const opensText = isMarkdown && /(?:^|\n)[ >*+\d.-]*$/.test(before) && /^ *\S/.test(after);
      replace(start, last, (opensText ? "<wbr>" : "") + commentOf(source, isMarkdown));
      if (end === at.end) return;
    } else {
      const isEmpty = inside.every((child) => contentOf(child) === "none");
      const address = embeddedAddress(node, isEmpty);
      if (address) {
        const last = isClosed ? end : endOfOpening;
        note("Made a link of an embed", text.slice(start, endOfOpening));
        replace(start, last, linkFor(address, node, isMarkdown, around(text, start, last)));
        if (isClosed) return;
      } else if (!isCounted && isDropped(node, isEmpty)) {
        note("Kept HTML that the blog does not show or run", text.slice(start, end));
        isCounted = true;
      }
    }
    for (const child of node.children) visit(child, isCounted);
  }
  for (const node of nodes) visit(node, false);
  return done === 0 ? body : shield.reveal(result + text.slice(done));
}

function parseWithPlaces(text: string, place: string): { nodes: Node[]; places: Map<Node, Place> } {
  const places = new Map<Node, Place>();
  const open: Place[] = [];
  class Handler extends DomHandler {
    override onopentag(name: string, attributes: Record<string, string>): void {
      if (open.length > DEEPEST) {
        throw new SourceError(place, `its HTML is nested more than ${DEEPEST} levels deep`);
      }
      super.onopentag(name, attributes);
      const end = parser.endIndex + 1;
      const start = text.indexOf("<", parser.startIndex);
      const at = { start, endOfOpening: end, end, isClosed: false };
      open.push(at);
      places.set(this.tagStack.at(-1) as Element, at);
    }

    override onclosetag(_name?: string, isImplied?: boolean): void {
      super.onclosetag();
      const at = open.pop();
      if (!at) return;
      at.isClosed = !isImplied;
      const end = isImplied ? parser.startIndex : text.indexOf(">", parser.endIndex) + 1;
      at.end = Math.max(at.end, end);
    }
  }
  const handler = new Handler();
  const parser = new Parser(handler);
  parser.end(text);
  return { nodes: handler.dom, places };
}

function isHidden({ name, attribs }: Element): boolean {
  const { hidden, open, style = "", class: classes = "" } = attribs;
  return (
    (hidden !== undefined && hidden !== "until-found") ||
    (name === "dialog" && open === undefined) ||
    HIDING_STYLE.test(style) ||
    HIDING_CLASS.test(classes)
  );
}

/** The most that the blog would show of a node. */
function contentOf(node: Node): Content {
  if (DomUtils.isText(node)) return /\S/.test(node.data) ? "visible" : "none";
  if (!DomUtils.isTag(node) || node.name === "script" || node.name === "style") return "none";
  if (/^(?:img|audio|video)$/.test(node.name) || isLinkedFrame(node)) {
    return isPixel(node) ? "pixel" : "visible";
  }
  const known = contents.get(node);
  if (known) return known;
  const inside = node.children.map(contentOf);
  const content = (["visible", "pixel"] as const).find((each) => inside.includes(each)) ?? "none";
  contents.set(node, content);
  return content;
}

/** An image or a frame that only counts visits. */
function isPixel({ name, attribs: { width = "", height = "", alt, src = "" } }: Element): boolean {
  if ([width, height].some((size) => /^[01](?:px)?$/.test(size))) return true;
  return name === "img" && !alt && !/\.(?:avif|jpe?g|png|svg|webp)\b/i.test(src);
}

/** Nothing in it may end the comment, or in Markdown its paragraph or its table's cell. */
function commentOf(source: string, isMarkdown: boolean): string {
  const marks = isMarkdown ? /-(?=-)|[\r\n|`]/g : /-(?=-)/g;
  return `<!-- ${source.replace(marks, (mark) => `&#${mark.charCodeAt(0)};`)} -->`;
}

function around(text: string, start: number, end: number): Record<"before" | "after", string> {
  return { before: text.slice(Math.max(start - 40, 0), start), after: text.slice(end, end + 40) };
}

/** A video's address becomes a player where it has a paragraph to itself. */
function linkFor(
  address: string,
  { parent }: Element,
  isMarkdown: boolean,
  { before, after }: ReturnType<typeof around>,
): string {
  const within = parent && DomUtils.isTag(parent) ? parent.name : undefined;
  if (within || !isMarkdown) {
    return within === "p" ? linkHtml(address) : `<p>${linkHtml(address)}</p>`;
  }
  if (!/(?:^|\n)$/.test(before) || !/^ *(?:\n|$)/.test(after)) return linkHtml(address);
  return `${/(?:^|\n\n)$/.test(before) ? "" : "\n"}<${address}>${/^ *\n[^\n<]/.test(after) ? "\n" : ""}`;
}
