import { dirname, join, posix } from "node:path";
import { decodeHTMLStrict } from "entities";
import { limits } from "../../../helpers/limits";
import { fileInside, readWhole } from "../../reading/files";
import { inUtc, readForeignPost } from "../../reading/foreign";
import { figureHtml, playerHtml } from "../../reading/html";
import { find, parseHtml } from "../../reading/html-tree";
import { type Fields, flagOf, textOf, wordOf } from "../../reading/loose";
import type { OldSite } from "../../reading/old-site";
import { OwnHosts } from "../../reading/own-hosts";
import { ImportReport, quote } from "../../report";
import { type Input, SourceError, type SourceItem, type SourcePost } from "../../source";
import { type Format, filesLike } from "../format";
import { plainBody } from "./body";
import { HEADER, type Row, rowsIn } from "./rows";

/** Each uploaded image names the publication, in an address with the id of its post. */
const IMAGE_PAGE = /internalRedirect(?:&quot;|"):(?:&quot;|")(https:\/\/[\w.-]+\/)i\/(\d+)/;

export const substack: Format = async (input) => {
  // The other CSV files hold subscribers' addresses, and are never opened.
  const files = input.files.filter((file) => !input.isFolder || /(?:^|\/)posts\.csv$/i.test(file));
  const lists = await filesLike(
    { ...input, files },
    /./,
    new RegExp(`(?=[^{<])${HEADER.source}`, "im"),
  );
  const named = lists.filter((file) => /\.[ct]sv$/i.test(file));
  if (named.length === 0) return undefined;
  return async function* (report) {
    for (const file of named) yield* readSubstack(input, file, report);
  };
};

async function* readSubstack(
  input: Input,
  file: string,
  report: ImportReport,
): AsyncGenerator<SourceItem> {
  const csv = await readWhole(join(input.root, file), {
    place: file,
    maxBytes: limits.importLineBytes,
    report,
  });
  const rows = rowsIn(csv, file);
  const fileOf = ({ fields }: Row): string =>
    posix.join(dirname(file), "posts", `${textOf(fields.postid)}.html`);
  const htmlOf = async (row: Row, notes: ImportReport): Promise<string | undefined> => {
    const path = await fileInside(input.root, join(input.root, fileOf(row)));
    return (
      path && readWhole(path, { place: fileOf(row), maxBytes: limits.htmlFileBytes, report: notes })
    );
  };

  const hosts = new OwnHosts();
  const stated = input.files
    .flatMap((each) => /(?:^|\/)email_list\.([\w-]+)\.csv$/.exec(each)?.[1] ?? [])
    .map((name) => `https://${name}.substack.com/`);
  for (const row of rows) {
    const html = (await htmlOf(row, new ImportReport())) ?? "";
    hosts.addLinksIn(html, addressOf(row) ?? "");
    const [, base, id] = IMAGE_PAGE.exec(html) ?? [];
    if (base && textOf(row.fields.postid)?.startsWith(`${id}.`)) stated.push(base);
  }
  const bases = new Set([
    ...stated,
    ...hosts.baseUrls(
      rows.flatMap((row) => addressOf(row) ?? []),
      report,
    ),
  ]);
  const shared = [...bases].flatMap((base) => /\/\/([\w-]+)\.substack\.com/.exec(base)?.[1] ?? []);
  const site = {
    baseUrls: [...bases, ...shared.map((name) => `https://open.substack.com/pub/${name}/`)],
  };

  for (const row of rows) yield await readPost(row, await htmlOf(row, report), site, report);
  yield { oldAddress: "/feed", isFeed: true };

  const listed = new Set([file, ...rows.map(fileOf)]);
  for (const other of input.files.filter((each) => !listed.has(each))) {
    if (/\.csv$/i.test(other)) report.note("Never opened a list of subscribers", other);
    else if (/(?:^|\/)posts\/[^/]+\.html$/.test(other))
      report.note("Skipped a file that posts.csv does not list", other);
  }
}

/** `post_id` is NUMBER.SLUG, and a draft may have no slug yet. */
function slugOf({ fields }: Row): string | undefined {
  return textOf(textOf(fields.postid)?.replace(/^\d+(?:\.|$)/, ""));
}

function addressOf(row: Row): string | undefined {
  return slugOf(row) && `/p/${slugOf(row)}`;
}

async function readPost(
  row: Row,
  html: string | undefined,
  site: OldSite,
  report: ImportReport,
): Promise<SourcePost> {
  const { fields } = row;
  const id = textOf(fields.postid);
  if (!id) throw new SourceError(row.place, "it has no post_id");
  const place = `${row.place} ${quote(id)}`;
  const nodes = parseHtml(html ?? "", place);
  const audio = textOf(fields.podcasturl);
  const body =
    (audio ? figureHtml(playerHtml("audio", audio)) : "") + plainBody(nodes, place, report);
  const [title, description] = [fields.title, fields.subtitle].map((each) =>
    decodeHTMLStrict(textOf(each) ?? ""),
  );
  if (!title) report.note('Called a post without a title "Untitled"', place);
  if (html === undefined) report.note("Found no file with the post's body", place);
  if (!audio && wordOf(fields.type) === "podcast")
    report.note("Found no address for a podcast's audio", place);
  report.noteMany(
    "Left images and audio at Substack, since the export has no files",
    place,
    body.match(/<(?:img|audio) /g)?.length ?? 0,
  );
  const date = textOf(fields.postdate);
  const post = {
    site,
    address: addressOf(row),
    kind: wordOf(fields.type) === "page" ? "page" : undefined,
    slug: slugOf(row),
    title: title || "Untitled",
    description,
    body,
    format: "html",
    publishedAt: date && inUtc(date),
    hiddenBecause:
      whyHidden(fields) ??
      (find(nodes, ".paywall-jump, .paywall") && "it has a paywall") ??
      (html === undefined && !audio ? "its body is missing" : undefined),
  };
  return readForeignPost(post, place, report);
}

function whyHidden(fields: Fields): string | undefined {
  if (flagOf(fields.ispublished) !== true) return "it was not published";
  const audience = wordOf(fields.audience);
  if (audience !== "everyone")
    return audience ? `its audience is ${quote(audience)}` : "it names no audience";
  return /email/.test(wordOf(fields.type) ?? "") ? "it was only sent by email" : undefined;
}
