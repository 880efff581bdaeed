import { settings } from "../../../helpers/settings";
import { readDate } from "../../reading/dates";
import { type Fields, fieldsOf, flagOf, listOf, textOf, wordOf } from "../../reading/loose";
import { quote } from "../../report";
import { HAS_CODE } from "./javascript";

// What the generators' front matter keys mean. Where several say one thing, the first wins.

const PUBLISHED = [
  "publishdate",
  "pubdate",
  "pubdatetime",
  "publishedat",
  "date",
  "published",
  "created",
];
const UPDATED = [
  "lastmod",
  "updated",
  "updateddate",
  "updatedat",
  "lastmodifiedat",
  "modified",
  "moddatetime",
];
const COVERS = ["image", "cover", "heroimage", "coverimage", "featuredimage", "featureimage"];
const HIDING_FLAGS = [
  "draft",
  "private",
  "hidden",
  "unlisted",
  "headless",
  "eleventyexcludefromcollections",
];
const SHOWING_FLAGS = ["published", "publish", "render", "permalink"];
/** Placeholders for dates that Eleventy takes from the file system or from git. */
const COMPUTED_DATE = /^(?:git )?(?:created|last modified)$/i;

function firstDate(fields: Fields, keys: string[]): string | undefined {
  return keys
    .map((key) => textOf(fields[key]))
    .find((text) => text && flagOf(text) === undefined && !COMPUTED_DATE.test(text));
}

export function publicationDate(fields: Fields): string | undefined {
  const inPath = /(?:^|\/)(\d{4}\/\d\d\/\d\d)\//.exec(textOf(fields.path) ?? "")?.[1];
  return firstDate(fields, PUBLISHED) ?? inPath;
}

export function updateDate(fields: Fields): string | undefined {
  return firstDate(fields, UPDATED);
}

/** A post has one author here, so several are joined into one name. */
export function authorOf(fields: Fields): string {
  const given =
    fields.author ??
    fields.authors ??
    fieldsOf(fields.extra).author ??
    fieldsOf(fields.params).author;
  return namesIn(given)
    .join(", ")
    .replace(/\[([^[\]]+)\]\([^()]*\)/g, "$1");
}

/** Only Jekyll splits a string of tags at its spaces. */
export function tagsOf(fields: Fields, isJekyll: boolean): string[] {
  const taxonomies = fieldsOf(fields.taxonomies);
  const lists = [fields.tags, taxonomies.tags, fields.categories, taxonomies.categories];
  const split = (value: unknown): unknown =>
    typeof value === "string" ? value.split(isJekyll && !value.includes(",") ? /\s+/ : ",") : value;
  return [...lists.map(split), fields.tag, fields.category].flatMap(namesIn);
}

function namesIn(value: unknown): string[] {
  return listOf(value)
    .flat()
    .flatMap((each) => textOf(each) ?? textOf(fieldsOf(each).name) ?? []);
}

export function coverOf(fields: Fields): string | undefined {
  return COVERS.map((key) => {
    const { src, image, path, url } = fieldsOf(fields[key]);
    return textOf(fields[key]) ?? textOf(src ?? image ?? path ?? url);
  }).find((address) => address && /[./]/.test(address));
}

export function isArchived(fields: Fields): boolean {
  return /^(?:archived|trash|trashed)$/.test(wordOf(fields.status) ?? "");
}

/** When in doubt, a post is hidden: a draft can be published, but a leak cannot be taken back. */
export function whyHidden(fields: Fields): string | undefined {
  const flag =
    HIDING_FLAGS.find((key) => textOf(fields[key]) && flagOf(fields[key]) !== false) ??
    SHOWING_FLAGS.find((key) => flagOf(fields[key]) === false) ??
    ["status", "visibility"].find(
      (key) => !/^(?:publish(?:ed)?|public)$/.test(wordOf(fields[key]) ?? "public"),
    );
  if (flag) return `${flag} is ${quote(textOf(fields[flag]) ?? "")}`;
  if (textOf(fields.password)) return "it has a password";
  if (/^(?:never|false)$/.test(wordOf(fieldsOf(fields.build).render) ?? ""))
    return "it is never built";
  if (fields[HAS_CODE]) return "its front matter has code, which is not run";
  if (timeOf(fields.date) > Date.now()) return "its date is still to come";
  const expiry = fields.expirydate ?? fields.unpublishdate;
  return textOf(expiry) && !(timeOf(expiry) > Date.now()) ? "it has expired" : undefined;
}

function timeOf(value: unknown): number {
  const reading = readDate(textOf(value) ?? "", settings().BLOG_TIME_ZONE);
  return "instant" in reading ? Date.parse(reading.instant) : Number.NaN;
}
