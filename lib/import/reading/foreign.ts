import { unescape as decodePercents } from "node:querystring";
import { limits } from "../../helpers/limits";
import { isStorable } from "../../images/attachments";
import { bodyRule, type CheckedPostRecord, coverRule } from "../../models/post-record";
import { type ImportReport, quote } from "../report";
import { SourceError, type SourcePost } from "../source";
import { replaceLinks } from "./links";
import { LocalFiles } from "./local-files";
import { isAbsolute, localLink, type OldSite } from "./old-site";
import { readRecord } from "./read-record";
import { withOldVisibility } from "./visibility";

/** A post or page from another blog engine: the fields of a record, not yet checked, and these. */
export interface ForeignPost {
  readonly site: OldSite;
  /** Where it stood, as a whole address or a path from the host. Relative links start there. */
  readonly address?: string | undefined;
  /** The files, from the site's root, that a relative link may mean in the source, likeliest first. */
  readonly filesFor?: (link: string) => string[];
  readonly status?: "published" | "archived";
  /**
   * Why the old blog would not show it to everybody, as in "it has a password". A date that is still
   * to come is no such reason: that post is scheduled.
   */
  readonly hiddenBecause: string | undefined;
  /** Set for a file that the old blog never built. It is not imported, but an earlier import may have it. */
  readonly isLeftOut?: boolean;
  readonly description?: string | undefined;
  readonly cover?: string | undefined;
  readonly [field: string]: unknown;
}

/** Checks the post, and brings along the files that it links to. What was hidden stays hidden. */
export async function readForeignPost(
  given: ForeignPost,
  place: string,
  report: ImportReport,
): Promise<SourcePost> {
  const {
    site,
    address,
    filesFor,
    hiddenBecause,
    isLeftOut,
    cover,
    status = "published",
    ...fields
  } = given;
  const aliases = [address, fields.aliases].flat().filter(Boolean);
  const description = shortened(fields.description, place, report);
  const read = readRecord({ ...fields, status, aliases, description }, place, report).record;
  const known = { place, site, identity: identityOf(read) };
  if (isLeftOut) return { ...known, record: { ...read, status: "draft" }, isLeftOut };

  const record = await withLocalFiles(
    { ...read, body: withOldVisibility(read, place, report), cover: cover?.trim() || undefined },
    given,
    place,
    report,
  );
  if (status === "published" && hiddenBecause) {
    report.note("Made a draft of what was not public", `${place}: ${hiddenBecause}`);
    record.status = "draft";
  } else if (
    status === "published" &&
    record.publishedAt &&
    new Date(record.publishedAt) > new Date()
  ) {
    report.note("Scheduled what was still to come", `${place}: ${record.publishedAt}`);
    Object.assign(record, { status: "draft", scheduledAt: record.publishedAt, publishedAt: null });
  }
  return { ...known, record };
}

/**
 * It omits the body, so that importing a later, edited export adds no second copy. Stored import keys
 * are digests of it.
 */
function identityOf({ kind, slug, title, publishedAt }: CheckedPostRecord): string | undefined {
  if (!publishedAt) return undefined;
  return [slug, title, publishedAt, ...(kind === "page" ? [kind] : [])].join("\0");
}

function shortened(
  given: string | undefined,
  place: string,
  report: ImportReport,
): string | undefined {
  const most = limits.descriptionCharacters;
  const characters = [
    ...(given ?? "")
      .replace(/\s+/g, " ")
      .trim()
      .slice(0, 2 * most + 2),
  ];
  if (characters.length <= most) return characters.join("");
  report.note(`Shortened a description to ${most} characters`, place);
  return `${characters.slice(0, most - 1).join("")}…`;
}

/**
 * Points links to files at their stored copies, and other relative links at their paths on the old
 * site. Once every post is stored, `storing/links.ts` leads those to their new addresses.
 */
async function withLocalFiles(
  record: CheckedPostRecord,
  { site, address, filesFor }: ForeignPost,
  place: string,
  report: ImportReport,
): Promise<CheckedPostRecord> {
  const files = site.root === undefined ? undefined : new LocalFiles(site.root, place, report);
  const linked = await replaceLinks(record, async (link) => {
    const local = /^(?:#|$)|\{[{%]/.test(link) ? undefined : localLink(link, site, address);
    if (!local) {
      const url = URL.parse(link.replace(/^\/\//, "https://"));
      if (!url || !isStorable(url.pathname)) return undefined;
      const stored = await files?.take(link, site.filesElsewhere?.(url) ?? []);
      return stored && stored + url.hash;
    }
    const { pathname, search, hash } = local.url;
    if (files && isStorable(pathname)) {
      const beside = isAbsolute(link)
        ? []
        : (filesFor?.(decodePercents(link.replace(/[?#].*/s, ""))) ?? []);
      const stored = await files.take(link, [
        ...beside,
        ...(site.filesAt?.(decodePercents(local.withinBase)) ?? []),
      ]);
      if (stored) return stored + hash;
    }
    const isRelative = !isAbsolute(link) && !link.startsWith("/");
    return isRelative && address ? pathname + search + hash : undefined;
  });
  const cover = coverRule.safeParse(linked.cover?.replace(/^\/\//, "https://")).data;
  if (linked.cover && !cover)
    report.note("Left out a cover that is no address", `${place}: ${quote(linked.cover)}`);
  const images = [...record.images, ...(files?.records ?? [])];
  return { ...linked, body: checkedBody(linked.body, place), cover, images };
}

/** Refuses a body that could not be stored, before any work is done on it. */
export function checkedBody(body: string, place: string): string {
  const fault = bodyRule.safeParse(body).error?.issues[0];
  if (fault) throw new SourceError(place, fault.message);
  return body;
}

/** For a time that its format defines as UTC, and writes without saying so. */
export function inUtc(time: string): string {
  return /\d:\d\d:\d\d(?:\.\d+)?$/.test(time) ? `${time}Z` : time;
}
