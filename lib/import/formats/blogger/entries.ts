import { childrenOf, type FeedFormat, textIn, type XmlElement } from "../../reading/xml";
import { quote } from "../../report";

// Takeout says what an entry is in elements of Blogger's own. The older export uses Atom's.

export const ATOM: FeedFormat = {
  depth: 1,
  item: "entry",
  prefixes: [
    [/w3\.org\/2005\/Atom/, ""],
    [/schemas\.google\.com\/blogger\/2018/, "blogger:"],
    [/purl\.org\/atom\/app|w3\.org\/2007\/app/, "app:"],
    [/purl\.org\/syndication\/thread/, "thr:"],
  ],
  isRoot: (name) => name === "feed",
  refusal: "it is not a Blogger export. Make one with Google Takeout.",
};

const isKind = ({ attributes }: XmlElement): boolean => /#kind$/.test(attributes.scheme ?? "");

/** "post", "page", "comment", "settings" or "template". */
export function typeOf(entry: XmlElement): string {
  const kind = childrenOf(entry, "category").find(isKind)?.attributes.term?.split("#")[1];
  // A blog's public feed names no kind.
  const unnamed = parentOf(entry) ? "comment" : "post";
  return (textIn(entry, "blogger:type") || kind || unnamed).toLowerCase();
}

/** The id of a comment's post. */
export function parentOf(entry: XmlElement): string {
  const replyTo = childrenOf(entry, "thr:in-reply-to")[0]?.attributes.ref;
  return textIn(entry, "blogger:parent") || (replyTo ?? "");
}

export function labelsOf(entry: XmlElement): string[] {
  return childrenOf(entry, "category")
    .filter((category) => !isKind(category))
    .flatMap(({ attributes }) => attributes.term?.trim() || []);
}

export function isPageLink({ name, attributes }: XmlElement): boolean {
  return name === "link" && attributes.rel === "alternate";
}

export function addressOf(entry: XmlElement): string | undefined {
  return textIn(entry, "blogger:filename") || entry.children.find(isPageLink)?.attributes.href;
}

export function isTrashed(entry: XmlElement): boolean {
  return /TRASHED/i.test(textIn(entry, "blogger:status"));
}

export function whyHidden(entry: XmlElement): string | undefined {
  const [control] = childrenOf(entry, "app:control");
  if (control && textIn(control, "app:draft").toLowerCase() !== "no") return "it is a draft";
  const status = textIn(entry, "blogger:status").toUpperCase();
  if (status === "SCHEDULED") {
    // It may have been withdrawn since the export was made.
    const isToCome = Date.parse(textIn(entry, "published")) > Date.now();
    return isToCome ? undefined : "it was scheduled for a time that has passed";
  }
  const isLive = status === "LIVE" || (!status && !textIn(entry, "blogger:type"));
  return isLive ? undefined : `its status is ${quote(status)}`;
}
