import { realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { unescape as decodePercents } from "node:querystring";
import { UserError } from "../../../helpers/errors";
import { limits } from "../../../helpers/limits";
import { readWhole } from "../../reading/files";
import { checkedBody, inUtc, readForeignPost } from "../../reading/foreign";
import { figureHtml, imageHtml } from "../../reading/html";
import { parseJson } from "../../reading/json";
import { LocalImages, replaceInTurn } from "../../reading/local-images";
import { type Fields, fieldsOf, flagOf, listOf, textOf, wordOf } from "../../reading/loose";
import { type ImportReport, quote } from "../../report";
import type { SourcePost } from "../../source";
import { type Format, filesLike } from "../format";
import { documentHtml } from "./documents";

const UPLOADED_IMAGE = /(?<=\b(?:src|href)=")\/content\/images\/[^"]+/g;
/** A card in a public post that only members are shown. */
const GATED_BLOCK = /<!--kg-gated-block:begin[^>]*nonMember:"?false/;

/** An export's tables, indexed by post. */
interface Tables {
  readonly isPrivate: boolean;
  tagsOf(post: Fields): Fields[];
  authorsOf(post: Fields): Fields[];
  metaOf(post: Fields): Fields;
}

export const ghost: Format = async (input) => {
  const [file] = await filesLike(input, /\.json$/i, /^\{\s*"(?:db|meta|data)"\s*:\s*[[{]/i);
  return file ? (report) => readGhost(join(input.root, file), report) : undefined;
};

async function* readGhost(path: string, report: ImportReport): AsyncGenerator<SourcePost> {
  const file = basename(path);
  const json = await readWhole(path, { place: file, maxBytes: limits.ghostExportBytes, report });
  const whole = fieldsOf(parseJson(json, file, limits.ghostExportValues));
  const root = await realpath(dirname(path));

  for (const database of listOf(whole.db ?? whole)) {
    const data = fieldsOf(fieldsOf(database).data);
    if (!Array.isArray(data.posts))
      throw new UserError("it is not a Ghost export: it has no list of posts.");
    const tables = tablesIn(data);
    for (const [index, row] of data.posts.entries()) {
      const post = fieldsOf(row);
      const place = `post ${index + 1} ${quote(textOf(post.title) ?? "")}`;
      if (flagOf(post.page) || wordOf(post.type) === "page") report.note("Skipped a page", place);
      else yield await readPost(post, { place, root, tables, report });
    }
  }
}

function tablesIn(data: Fields): Tables {
  const rows = (table: string): Fields[] => listOf(data[table]).map(fieldsOf);
  const by = (key: string, table: string): Map<unknown, Fields> =>
    new Map(rows(table).map((row) => [textOf(row[key]), row]));

  function linked(
    links: string,
    key: string,
    targets: Map<unknown, Fields>,
  ): (post: Fields) => Fields[] {
    const byPost = new Map<unknown, Fields[]>();
    for (const link of rows(links).sort(
      (a, b) => Number(textOf(a.sortorder)) - Number(textOf(b.sortorder)),
    )) {
      const [postId, target] = [textOf(link.postid), targets.get(textOf(link[key]))];
      if (!target) continue;
      if (!byPost.has(postId)) byPost.set(postId, []);
      byPost.get(postId)?.push(target);
    }
    // Ghost before 1.22 has one author, in the post itself.
    return (post) =>
      byPost.get(textOf(post.id)) ?? (listOf(targets.get(textOf(post[key]))) as Fields[]);
  }

  const meta = by("postid", "postsmeta");
  return {
    isPrivate: flagOf(by("key", "settings").get("is_private")?.value) === true,
    tagsOf: linked("poststags", "tagid", by("id", "tags")),
    authorsOf: linked("postsauthors", "authorid", by("id", "users")),
    metaOf: (post) => meta.get(textOf(post.id)) ?? {},
  };
}

interface Context {
  readonly place: string;
  readonly root: string;
  readonly tables: Tables;
  readonly report: ImportReport;
}

async function readPost(post: Fields, context: Context): Promise<SourcePost> {
  const { place, root, tables, report } = context;
  const images = new LocalImages(root, place, report);
  const html = checkedBody(htmlOf(post, context), place).replaceAll("__GHOST_URL__", "");
  const body = await replaceInTurn(html, UPLOADED_IMAGE, (link) =>
    images.take(link, [join(root, decodePercents(link).replace(/\/size\/\w+/, ""))]),
  );
  const [slug, title] = [textOf(post.slug), textOf(post.title)];
  if (!title) report.note('Called a post without a title "Untitled"', place);
  const fields = {
    site: { baseUrls: [] },
    slug,
    title: title ?? "Untitled",
    body,
    format: "html",
    hiddenBecause: whyHidden(post, html, tables),
    author: tables
      .authorsOf(post)
      .flatMap(({ name }) => textOf(name) ?? [])
      .join(", "),
    tags: publicTags(post, context),
    publishedAt: timeOf(post.publishedat),
    updatedAt: timeOf(post.updatedat ?? post.createdat),
    aliases: slug && `/${slug}`,
    images: images.records,
  };
  return readForeignPost(fields, place, report);
}

function htmlOf(post: Fields, { place, tables, report }: Context): string {
  const html = textOf(post.html) ?? documentHtml(post, place, report);
  const cover = textOf(post.featureimage);
  if (!cover || html.includes(cover)) return html;
  const { featureimagealt: alt, featureimagecaption: caption } = tables.metaOf(post);
  return `${figureHtml(imageHtml(cover, textOf(alt)), textOf(caption))}\n${html}`;
}

function whyHidden(post: Fields, html: string, tables: Tables): string | undefined {
  const [status = "draft", visibility = "public"] = [wordOf(post.status), wordOf(post.visibility)];
  if (status !== "published") return `its status is ${quote(status)}`;
  if (visibility !== "public") return `its visibility is ${quote(visibility)}`;
  if (flagOf(tables.metaOf(post).emailonly ?? post.emailonly)) return "it was only sent by email";
  if (GATED_BLOCK.test(html)) return "part of it is for members only";
  return tables.isPrivate ? "the whole site was private" : undefined;
}

function publicTags(post: Fields, { place, tables, report }: Context): string[] {
  return tables.tagsOf(post).flatMap((tag) => {
    const name = textOf(tag.name) ?? "";
    if (wordOf(tag.visibility) !== "internal" && !name.startsWith("#")) return name;
    report.note("Left out an internal tag", `${place}: ${quote(name)}`, name);
    return [];
  });
}

/** Ghost keeps its times in UTC, as text or as milliseconds. */
function timeOf(value: unknown): unknown {
  if (typeof value === "number") return new Date(value).toJSON() ?? String(value);
  return typeof value === "string" ? inUtc(value.trim()) : value;
}
