import { basename } from "node:path";
import { unescapeShortcodes } from "../../../helpers/hugo-escapes";
import { settings } from "../../../helpers/settings";
import { imageNamesIn, imagePath } from "../../../images";
import { AMBIGUOUS, readDate } from "../../reading/dates";
import { checkedBody, readForeignPost } from "../../reading/foreign";
import { imageHtml } from "../../reading/html";
import { LocalImages } from "../../reading/local-images";
import { type Fields, textOf } from "../../reading/loose";
import { readRecord } from "../../reading/read-record";
import { type ImportReport, quote } from "../../report";
import { SourceError, type SourcePost } from "../../source";
import { plainMarkdown } from "./body";
import {
  authorOf,
  coverOf,
  isArchived,
  publicationDate,
  tagsOf,
  updateDate,
  whyHidden,
} from "./fields";
import type { Document } from "./front-matter";
import { isLocal, type Links } from "./links";
import { nameOf, slugOf } from "./naming";
import { oldAddresses } from "./old-addresses";
import type { Site } from "./site";

interface Context {
  readonly site: Site;
  readonly file: string;
  readonly links: Links;
  readonly report: ImportReport;
  readonly isInHiddenSection: boolean;
}

const FIRST_HEADING = /^\s*# +(.+)\n*/;

export async function readPost(document: Document, context: Context): Promise<SourcePost> {
  const { site, file, links, report } = context;
  const { fields = {} } = document;
  const images = new LocalImages(site.root, file, report);
  if (fields.bodyformat) return readOwnPost(fields, document.body, images, context);

  const { title, text } = titled(fields, checkedBody(document.body, file), context);
  const body = await plainMarkdown(text, {
    file,
    report,
    variables: { site: site.config ?? {}, page: fields },
    relink: (markdown) => links.relink(markdown, file, images),
  });
  const cover = await coverFor(fields, text, images, context);
  const date = dateOf(fields, context);
  const isJekyll = nameOf(site, file).day !== undefined || /(?:^|\/)_(?:posts|drafts)\//.test(file);
  return readForeignPost(
    {
      site: { baseUrls: [] },
      slug: slugOf(site, file, fields),
      title,
      body: cover ? `${imageHtml(cover)}\n\n${body}` : body,
      format: /\.html?$/i.test(file) ? "html" : "markdown",
      status: isArchived(fields) ? "archived" : "published",
      hiddenBecause: whyHidden(fields) ?? whyHiddenByPlace(context),
      author: authorOf(fields),
      tags: tagsOf(fields, isJekyll),
      publishedAt: date,
      updatedAt: updateDate(fields),
      aliases: oldAddresses(site, file, fields, date),
      images: images.records,
    },
    file,
    report,
  );
}

/** A file from `blog export --markdown` needs no conversion. */
async function readOwnPost(
  fields: Fields,
  body: string,
  images: LocalImages,
  context: Context,
): Promise<SourcePost> {
  const { file, links, report } = context;
  const { slug, title, description, cover, status, author, tags, aliases, sample } = fields;
  for (const name of imageNamesIn(`${textOf(cover) ?? ""} ${body}`)) {
    await links.takeImage(imagePath({ name }), file, images);
  }
  const { date: publishedAt, lastmod: updatedAt, bodyformat: format } = fields;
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

function titled(
  fields: Fields,
  body: string,
  { site, file, report }: Context,
): { title: string; text: string } {
  const given = textOf(fields.title);
  if (given) return { title: given.replace(/\s+/g, " "), text: body };
  if (typeof fields.title === "object" && fields.title) {
    throw new SourceError(file, "its title is not text. Put it in quotes");
  }
  const heading = FIRST_HEADING.exec(body)?.[1];
  const words = (textOf(fields.slug) ?? nameOf(site, file).words).replace(/[-_\s]+/g, " ").trim();
  const title =
    heading ?? (words.replace(/(?<=^| )./gu, (first) => first.toUpperCase()) || "Untitled");
  report.note("Made up a missing title from the heading or the name", `${file}: ${quote(title)}`);
  return { title, text: body.replace(FIRST_HEADING, "") };
}

/**
 * Prefers the front matter's date to the file name's, unless it is mistyped. An ambiguous date is
 * an error.
 */
function dateOf(fields: Fields, { site, file, report }: Context): string | undefined {
  const [given, { day }] = [publicationDate(fields), nameOf(site, file)];
  if (!given && !day) report.note("Found no date, so the post is listed by today's", file);
  if (!given || !day) return given ?? day;
  const reading = readDate(given, settings().BLOG_TIME_ZONE);
  if ("instant" in reading || reading === AMBIGUOUS) return given;
  report.note("Took the date from the file's name", `${file}: ${quote(given)} is not a date`);
  return day;
}

async function coverFor(
  fields: Fields,
  body: string,
  images: LocalImages,
  { file, links }: Context,
): Promise<string | undefined> {
  const cover = coverOf(fields);
  if (!cover || body.includes(cover)) return undefined;
  return isLocal(cover) ? links.takeImage(cover, file, images) : cover;
}

function whyHiddenByPlace({ site, file, isInHiddenSection }: Context): string | undefined {
  if (/(?:^|\/)_?drafts\//i.test(`${basename(site.root)}/${file}`)) return "it is among the drafts";
  if (basename(file).startsWith("_")) return "its name starts with an underscore";
  return isInHiddenSection ? "its section is a draft" : undefined;
}
