import { type Fields, fieldsOf, flagOf, listOf, textOf, wordOf } from "../../reading/loose";
import { quote } from "../../report";
import { timeOf } from "./dates";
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
  "publisheddate",
  "publishedon",
  "datepublished",
  "publicationdate",
  "postdate",
  "createdat",
  "datecreated",
  "added",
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
const DESCRIPTIONS = ["description", "summary", "excerpt", "subtitle"];
const COVERS = [
  "image",
  "cover",
  "heroimage",
  "coverimage",
  "coverimg",
  "featuredimage",
  "featureimage",
  "banner",
  "header",
  "headerimg",
  "thumbnail",
  "images",
  "ogimage",
];
const HIDING_FLAG =
  /^(?:is)?(?:draft|wip|workinprogress|private|secret|hidden|hide|invisible|unlisted|unpublished|disabled)$/;
const SHOWING_FLAG = /^(?:is)?(?:published|publish|public|visible|listed|live|enabled|ready)$/;
/** An engine's own flags. Among a theme's keys, these words mean something else. */
const ENGINE_HIDING_FLAGS = ["headless", "eleventyexcludefromcollections"];
const ENGINE_SHOWING_FLAGS = ["render", "permalink"];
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

export function namesIn(value: unknown): string[] {
  return listOf(value)
    .flat()
    .flatMap((each) => textOf(each) ?? textOf(fieldsOf(each).name) ?? []);
}

/** Hugo keeps a theme's own keys in `params`, and Zola in `extra`. */
function withThemeFields(fields: Fields): Fields {
  return { ...fieldsOf(fields.extra), ...fieldsOf(fields.params), ...fields };
}

export function descriptionOf(fields: Fields): string | undefined {
  const all = withThemeFields(fields);
  return DESCRIPTIONS.map((key) => textOf(all[key])).find(
    (text) => text && flagOf(text) === undefined,
  );
}

export function coverOf(fields: Fields): string | undefined {
  const all = withThemeFields(fields);
  return COVERS.map((key) => {
    const [value] = listOf(all[key]);
    const { src, image, path, url, feature, overlayimage, teaser } = fieldsOf(value);
    return (
      textOf(value) ?? textOf(src ?? image ?? path ?? url ?? feature ?? overlayimage ?? teaser)
    );
  }).find((address) => address && /\/|\.\w{3,4}$/.test(address));
}

/** The old addresses that the front matter adds to the post's own. */
export function aliasesOf({ aliases, alias, redirectfrom }: Fields): string[] {
  return addressesIn(aliases, alias, redirectfrom);
}

/** Those of `values` that are addresses, and not patterns or flags. */
export function addressesIn(...values: unknown[]): string[] {
  return values
    .flatMap(listOf)
    .flatMap((value) => textOf(value) ?? [])
    .filter((address) => !/\{[{%]|\/:|^(?:true|false)$/.test(address));
}

export function isArchived(fields: Fields): boolean {
  return /^(?:archived|trash|trashed)$/.test(wordOf(fields.status) ?? "");
}

export function isDraftFlag(key: string): boolean {
  return HIDING_FLAG.test(key) || SHOWING_FLAG.test(key);
}

function hidesPost(key: string, value: unknown): boolean {
  const word = wordOf(value);
  if (!word) return false;
  if (HIDING_FLAG.test(key) || ENGINE_HIDING_FLAGS.includes(key)) return flagOf(word) !== false;
  if (SHOWING_FLAG.test(key) || ENGINE_SHOWING_FLAGS.includes(key)) return flagOf(word) === false;
  return /^(?:status|visibility)$/.test(key) && !/^(?:publish(?:ed)?|public)$/.test(word);
}

/** A theme has other uses for these keys, as in `hide = "toc"`, so only a plain value counts. */
function themeHidesPost(key: string, value: unknown): boolean {
  if (/^(?:status|visibility)$/.test(key)) return HIDING_FLAG.test(wordOf(value) ?? "");
  return isDraftFlag(key) && flagOf(value) === HIDING_FLAG.test(key);
}

/** When in doubt, a post is hidden: a draft can be published, but a leak cannot be taken back. */
export function whyHidden(fields: Fields, zone?: string): string | undefined {
  const themes = [fields.params, fields.extra].flatMap((each) => Object.entries(fieldsOf(each)));
  const [flag, value] =
    Object.entries(fields).find((entry) => hidesPost(...entry)) ??
    themes.find((entry) => themeHidesPost(...entry)) ??
    [];
  if (flag) return `${flag} is ${quote(textOf(value) ?? "")}`;
  if (textOf(withThemeFields(fields).password)) return "it has a password";
  const { render, list } = fieldsOf(fields.build);
  if (/^(?:never|link|false)$/.test(wordOf(render) ?? "")) return "it is never built";
  if (/^(?:never|false)$/.test(wordOf(list) ?? "")) return "it is never listed";
  if (fields[HAS_CODE]) return "its front matter has code, which is not run";
  const isToCome = (date: unknown): boolean => timeOf(textOf(date), zone) > Date.now();
  // A post is scheduled by its publication date, and Hugo waits for `date` as well.
  if (isToCome(fields.date) && !isToCome(publicationDate(fields))) {
    return "its date is still to come";
  }
  const expiry = fields.expirydate ?? fields.unpublishdate;
  return textOf(expiry) && !isToCome(expiry) ? "it has expired" : undefined;
}
