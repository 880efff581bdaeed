import { basename } from "node:path";
import { decodeHTMLStrict } from "entities";
import { settings } from "../../../helpers/settings";
import { imageNamesIn, imagePath } from "../../../images";
import { unescapeShortcodes } from "../../../markdown/hugo-escapes";
import { AMBIGUOUS, readDate } from "../../reading/dates";
import { checkedBody, readForeignPost } from "../../reading/foreign";
import { replaceLinks } from "../../reading/links";
import { LocalFiles } from "../../reading/local-files";
import { type Fields, flagOf, textOf } from "../../reading/loose";
import { readRecord } from "../../reading/read-record";
import { ImportReport, quote } from "../../report";
import { SourceError, type SourcePost } from "../../source";
import { plainMarkdown } from "./body";
import { checkDates } from "./check-dates";
import { inZone } from "./dates";
import {
  authorOf,
  coverOf,
  descriptionOf,
  isArchived,
  publicationDate,
  tagsOf,
  updateDate,
  whyHidden,
} from "./fields";
import type { Links } from "./links";
import { HTML_FILE, SECTION_FILE } from "./naming";
import { withoutLoopsOverPosts } from "./pages";
import { type Entry, oldAddressesOf, type Site } from "./site";

interface Context {
  readonly site: Site;
  readonly entry: Entry;
  readonly links: Links;
  readonly report: ImportReport;
}

const FIRST_HEADING = /^\s*# +(.+)\n*/;

export async function readPost(context: Context): Promise<SourcePost> {
  const { site, entry, links, report } = context;
  const { engine } = site;
  const { file, fields, kind, zone } = entry;
  const { fields: own = {}, body: written } = await site.tree.document(file, report);
  if (own.bodyformat && !entry.isLeftOut) return readOwnPost(own, written, context);

  const { title, text } = titled(fields, checkedBody(written, file), context);
  const format = HTML_FILE.test(file) ? "html" : "markdown";
  const restrictions: string[] = [];
  const unlisted = entry.listAddresses ? withoutLoopsOverPosts(text) : text;
  if (unlisted !== text) report.note("Left a template's list out of a page", file);
  const plain = await plainMarkdown(unlisted, {
    file,
    report,
    hide: (reason) => restrictions.push(reason),
    engine: engine.name,
    variables: { site: engine.config, page: fields },
    titleOf: (link) => titleIn(links.entryAt(link, entry)?.fields ?? {}),
  });
  const { body } = await replaceLinks({ body: plain, format }, async (link) =>
    links.addressOf(link, entry),
  );
  const hiddenBecause =
    whyHidden(fields, zone) ?? entry.hiddenBecause ?? whyHiddenByName(context) ?? restrictions[0];
  if (engine.name && !hiddenBecause && entry.addresses.length === 0 && !entry.listAddresses) {
    const cause = entry.isAddressComputed
      ? "Did not run the code that computes an old address"
      : "Could not work out an old address";
    report.note(`${cause}, so it will not redirect`, file);
  }
  const siteAuthor = authorOf({ author: engine.author });
  if (kind === "page" && !["", siteAuthor].includes(authorOf(own))) {
    const example = `${file}: ${quote(authorOf(own))}`;
    report.note("Made a page of a file with an author, whom a page does not show", example);
  }
  const [published, updated] = [dateOf(context), updateDate(fields)];
  await checkDates([published, updated], site.tree, entry);
  const looksLikeJekyll = entry.name.day !== undefined || /(?:^|\/)_(?:posts|drafts)\//.test(file);
  return readForeignPost(
    {
      site: links.oldSite,
      address: entry.addresses[0],
      filesFor: (link) => links.filesFor(link, entry),
      isLeftOut: entry.isLeftOut,
      hiddenBecause,
      kind,
      slug: entry.slug,
      title,
      // A default description or cover is the whole site's.
      description: descriptionOf(own),
      cover: coverOf(own),
      body,
      format,
      status: isArchived(fields) ? "archived" : "published",
      author: authorOf(fields) || siteAuthor,
      tags: tagsOf(fields, engine.name ? engine.name === "jekyll" : looksLikeJekyll),
      publishedAt: inZone(published, zone),
      updatedAt: inZone(updated, zone),
      aliases: oldAddressesOf(entry, engine),
    },
    file,
    report,
  );
}

/** An earlier import may have published a file that was never built. One that cannot be read was not. */
export function readLeftOut(context: Context): Promise<SourcePost[]> {
  return readPost({ ...context, report: new ImportReport() }).then(
    (post) => [post],
    (error: unknown) => {
      if (error instanceof SourceError) return [];
      throw error;
    },
  );
}

/** A file from `blog export --markdown` needs no conversion. */
async function readOwnPost(
  fields: Fields,
  body: string,
  { site, entry, links, report }: Context,
): Promise<SourcePost> {
  const { file } = entry;
  const images = new LocalFiles(site.tree.root, file, report);
  const { slug, title, description, cover, status, author, tags, aliases, sample } = fields;
  for (const name of imageNamesIn(`${textOf(cover) ?? ""} ${body}`)) {
    const link = imagePath({ name });
    await images.take(link, [link, ...links.filesFor(link, entry)]);
  }
  const { date: publishedAt, lastmod: updatedAt, bodyformat: format } = fields;
  await checkDates([publishedAt, updatedAt, fields.scheduledat].map(textOf), site.tree, entry);
  const record = {
    slug,
    title,
    kind: fields.layout === "page" ? "page" : undefined,
    description,
    cover,
    body: fields.escapedshortcodes === "true" ? unescapeShortcodes(body) : body,
    format,
    status,
    author,
    tags,
    publishedAt,
    scheduledAt: fields.scheduledat,
    updatedAt,
    sample,
    aliases,
  };
  return readRecord({ ...record, images: images.records }, file, report);
}

/** Layouts write a title into the page as it is, so its entities showed as their characters. */
function titleIn({ title }: Fields): string | undefined {
  return textOf(decodeHTMLStrict(textOf(title) ?? ""));
}

function titled(
  fields: Fields,
  body: string,
  { entry: { file, name, slug }, report }: Context,
): { title: string; text: string } {
  const given = titleIn(fields);
  if (given) return { title: given.replace(/\s+/g, " "), text: body };
  if (typeof fields.title === "object" && fields.title) {
    throw new SourceError(file, "its title is not text. Put it in quotes");
  }
  // A theme may have a key of its own, such as `pageTitle`.
  const named = Object.keys(fields).find(
    (key) => /(?<!sub)title$/.test(key) && flagOf(fields[key]) === undefined,
  );
  const heading =
    FIRST_HEADING.exec(body)?.[1] ?? textOf(fields[named ?? ""])?.replace(/\s+/g, " ");
  const words = (textOf(fields.slug) ?? (name.words || slug) ?? "").replace(/[-_\s]+/g, " ").trim();
  const title =
    heading ?? (words.replace(/(?<=^| )./gu, (first) => first.toUpperCase()) || "Untitled");
  report.note("Made up a missing title from the heading or the name", `${file}: ${quote(title)}`);
  return { title, text: body.replace(FIRST_HEADING, "") };
}

/**
 * Prefers the front matter's date to the file name's, unless it is mistyped. An ambiguous date is
 * an error.
 */
function dateOf({ entry, report }: Context): string | undefined {
  const {
    file,
    fields,
    kind,
    name: { day },
  } = entry;
  const given = publicationDate(fields);
  if (!given && !day && kind === "post") {
    report.note("Found no date, so the post is listed by today's", file);
  }
  if (!given || !day) return given ?? day;
  const reading = readDate(given, settings().BLOG_TIME_ZONE);
  if ("instant" in reading || reading === AMBIGUOUS) return given;
  report.note("Took the date from the file's name", `${file}: ${quote(given)} is not a date`);
  return day;
}

function whyHiddenByName({ site, entry: { file } }: Context): string | undefined {
  if (/(?:^|\/)_?drafts\//i.test(`${basename(site.tree.root)}/${file}`))
    return "it is among the drafts";
  const isMarked = basename(file).startsWith("_") && !SECTION_FILE.test(file);
  return isMarked ? "its name starts with an underscore" : undefined;
}
