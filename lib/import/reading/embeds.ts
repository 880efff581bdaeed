import { allowed } from "../../markdown/allowed";
import type { Element } from "./html-tree";

const GIST = /^(https:\/\/gist\.github\.com\/[\w/-]+)\.js(?=\?|$)/;
const ADDRESS_KEYS = ["src", "href", "url", "data-src", "data-href", "data-url"];
/** Without a script or a server behind them, these show nothing, or only their labels. */
const NEVER_SHOWN = new Set([...allowed.nonTextTags, "applet", "canvas", "form", "select", "svg"]);

/** Whether the sanitiser makes a link of this frame by itself. */
export function isLinkedFrame({ name, attribs }: Element): boolean {
  return isFrame(name) && /^(?:https?:|[^:]+$)/i.test(attribs.src ?? attribs.data ?? "");
}

function isFrame(name: string): boolean {
  return /^(?:embed|iframe|object)$/.test(name);
}

/** The address of what a script would have drawn in this element's place. */
export function embeddedAddress(element: Element, isEmpty: boolean): string | undefined {
  const { name, attribs } = element;
  const given = ADDRESS_KEYS.map((key) => attribs[key]?.trim().replace(/^\/\//, "https://"));
  const address = given.find((each) => /^https?:\/\/[^\s<>\0]+$/.test(each ?? ""));
  if (name === "script") return GIST.exec(address ?? "")?.[1];
  const id = /^[\w-]+$/.exec(attribs.videoid ?? attribs["data-videoid"] ?? "")?.[0];
  if (id && name.includes("vimeo")) return `https://vimeo.com/${id}`;
  if (id && name.includes("youtube")) {
    const start = Number(attribs.videostartat ?? new URLSearchParams(attribs.params).get("start"));
    return `https://www.youtube.com/watch?v=${id}${start > 0 ? `&t=${start}` : ""}`;
  }
  return isEmpty && (name === "div" || needsScript(element)) ? address : undefined;
}

/** Whether the sanitiser drops what this element was for. */
export function isDropped(element: Element, isEmpty: boolean): boolean {
  if (element.attribs["aria-hidden"] === "true") return false;
  return NEVER_SHOWN.has(element.name) || (isEmpty && needsScript(element));
}

function needsScript(element: Element): boolean {
  return element.name.includes("-") || (isFrame(element.name) && !isLinkedFrame(element));
}
