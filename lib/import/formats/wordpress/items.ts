import { inUtc } from "../../reading/foreign";
import { childrenOf, type FeedFormat, textIn, type XmlElement } from "../../reading/xml";
import { quote } from "../../report";

/** WordPress's export format: an RSS channel, with an item for each post, page or attachment. */
export const WXR: FeedFormat = {
  depth: 2,
  item: "item",
  prefixes: [
    [/wordpress\.org\/export\/[\d.]+\/?$/, "wp:"],
    [/wordpress\.org\/export\/[\d.]+\/excerpt/, "excerpt:"],
    [/purl\.org\/rss\/1\.0\/modules\/content/, "content:"],
    [/purl\.org\/dc\/elements/, "dc:"],
  ],
  isRoot: (name, prefixes) => name === "rss" && prefixes.includes("wp:"),
  refusal: "it is not a WordPress export. Make one with Tools, Export in WordPress.",
};

/** The fields with which Jetpack and the common membership plugins close a post, and their open values. */
const ACCESS_FIELDS = Object.entries({
  _jetpack_newsletter_access: /^(?:everybody)?$/,
  _members_access_role: /^$/,
  _wpmem_block: /^0?$/,
  _is_paid: /^0?$/,
  rcp_subscription_level: /^$/,
  rcp_access_level: /^(?:0|none)?$/i,
  s2member_ccaps_req: /^(?:a:0:\{\})?$/,
  "groups-read": /^$/,
});

export function typeOf(item: XmlElement): string {
  if (statusOf(item) === "auto-draft") return "auto-draft";
  const withoutType = textIn(item, "content:encoded") ? "post" : "empty item";
  return textIn(item, "wp:post_type").toLowerCase() || withoutType;
}

export function statusOf(item: XmlElement): string {
  return textIn(item, "wp:status").toLowerCase();
}

export function whyHidden(item: XmlElement): string | undefined {
  const status = statusOf(item);
  if (status !== "publish" && status !== "future") return `its status is ${quote(status)}`;
  if (textIn(item, "wp:post_password")) return "it has a password";
  // It may have been withdrawn since the export was made.
  if (status === "future" && !(Date.parse(dateOf(item, "wp:post_date") ?? "") > Date.now())) {
    return "it was scheduled for a time that has passed";
  }
  const isClosed = ACCESS_FIELDS.some(([key, open]) =>
    metaValues(item, key).some((value) => !open.test(value)),
  );
  return isClosed ? "it is for members or subscribers" : undefined;
}

export function dateOf(item: XmlElement, name: string): string | undefined {
  const [universal, local] = [`${name}_gmt`, name].map((each) =>
    textIn(item, each).replace(/^0000.*/, ""),
  );
  return universal ? inUtc(universal) : local || undefined;
}

export function loginOf(item: XmlElement): string {
  // No login can hold these, and WordPress drops them too.
  return textIn(item, "dc:creator").replace(/^[<>]+/, "");
}

export function metaValues(item: XmlElement, key: string): string[] {
  return childrenOf(item, "wp:postmeta")
    .filter((meta) => textIn(meta, "wp:meta_key") === key)
    .map((meta) => textIn(meta, "wp:meta_value"))
    .filter(Boolean);
}

/** "category" or "tag", or undefined for a term of another taxonomy. */
export function taxonomyOf({ attributes }: XmlElement): "category" | "tag" | undefined {
  const { domain = "category" } = attributes;
  if (domain === "category") return domain;
  return domain === "tag" || domain === "post_tag" ? "tag" : undefined;
}
