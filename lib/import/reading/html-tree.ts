import { escapeAttribute, escapeText } from "entities";
import { DomHandler, DomUtils, Parser } from "htmlparser2";
import { SourceError } from "../source";

export type Node = DomHandler["dom"][number];
export type Element = ReturnType<typeof DomUtils.findAll>[number];

/** Gives the HTML that takes an element's place, or undefined to keep the element. */
export type Rewrite = (element: Element) => string | undefined;

/** Far more than a page shows, and few enough for the recursion below. */
const DEEPEST = 500;
const VOID_TAG = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

export function parseHtml(html: string, place: string): Node[] {
  class Handler extends DomHandler {
    override onopentag(name: string, attributes: Record<string, string>): void {
      if (this.tagStack.length > DEEPEST) {
        throw new SourceError(place, `its HTML is nested more than ${DEEPEST} levels deep`);
      }
      super.onopentag(name, attributes);
    }
  }
  const handler = new Handler();
  new Parser(handler).end(html);
  return handler.dom;
}

export function htmlOf(nodes: readonly Node[], rewrite?: Rewrite): string {
  return nodes
    .map((node) => {
      if (DomUtils.isText(node)) return escapeText(node.data);
      if (!DomUtils.isTag(node) || node.name === "script" || node.name === "style") {
        return (DomUtils.isTag(node) ? rewrite?.(node) : undefined) ?? DomUtils.getOuterHTML(node);
      }
      return rewrite?.(node) ?? tagHtml(node.name, node.attribs, htmlOf(node.children, rewrite));
    })
    .join("");
}

export function tagHtml(
  name: string,
  attributes: Readonly<Record<string, string | undefined>>,
  content = "",
): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeAttribute(value)}"`,
  );
  return `<${name}${written.join("")}>${VOID_TAG.test(name) ? "" : `${content}</${name}>`}`;
}

/** `selector` is comma-separated tag names and `.class` names. */
export function matches({ name, attribs }: Element, selector: string): boolean {
  const classes = attribs.class?.split(/\s+/) ?? [];
  return selector
    .split(", ")
    .some((each) => (each.startsWith(".") ? classes.includes(each.slice(1)) : each === name));
}

export function findAll(within: Element | Node[], selector: string): Element[] {
  const found: Element[] = [];
  const visit = (node: Node): void => {
    if (!DomUtils.isTag(node)) return;
    if (matches(node, selector)) found.push(node);
    node.children.forEach(visit);
  };
  (Array.isArray(within) ? within : within.children).forEach(visit);
  return found;
}

export function find(within: Element | Node[], selector: string): Element | undefined {
  return findAll(within, selector)[0];
}

/** A node's text as it was written, with a new line for each `<br>`. */
export function rawTextIn(node: Node): string {
  if (DomUtils.isText(node)) return node.data;
  if (!DomUtils.isTag(node)) return "";
  return node.name === "br" ? "\n" : node.children.map(rawTextIn).join("");
}

/** A node's text, on one line. */
export function textIn(node: Node | undefined): string {
  return node ? rawTextIn(node).replace(/\s+/g, " ").trim() : "";
}
