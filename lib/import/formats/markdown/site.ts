import { join } from "node:path";
import { normalize } from "node:path/posix";
import { UserError } from "../../../helpers/errors";
import { slugify } from "../../../helpers/text";
import type { ImportReport } from "../../report";
import { SourceError } from "../../source";
import { engineOf } from "./engines";
import type { Engine, Placement } from "./engines/engine";
import { plainFolder } from "./engines/plain";
import { aliasesOf } from "./fields";
import type { Document } from "./front-matter";
import { addressesFromLinks } from "./linked-addresses";
import {
  HTML_FILE,
  INDEX_FILE,
  lastPartOf,
  MARKDOWN_FILE,
  nameOf,
  SECTION_FILE,
  slugOf,
  stemOf,
} from "./naming";
import { hasOwnText, POSTS_FOLDER, PROJECT_FILE, whatElse } from "./pages";
import { foldersAbove, Tree, treeAround, treeIn, within } from "./tree";

const CONFIG_FILE =
  /^((?:[^/]+\/){1,2}?)(?:_config\.ya?ml|(?:hugo|zola|config)\.(?:toml|ya?ml)|config\/_default\/[^/]+|(?:astro|eleventy)\.config\.\w+|\.eleventy\.js)$/;
/** The folders at the top of a site that hold its theme, its templates or what it built. */
const MACHINERY =
  /^(?:public|dist|static|themes|archetypes|scaffolds|layouts|templates|resources|vendor)\//;

/** One source file, as its engine saw it. Its body is read again when its turn comes. */
export interface Entry extends Placement {
  readonly file: string;
  slug: string | undefined;
  /** With the base URL's path. The first is where it stood. */
  addresses: string[];
  /** The addresses at which it listed the site's posts. */
  listAddresses?: string[];
  readonly isLeftOut: boolean;
  readonly hasOwnText: boolean;
  /** What it is, if it is neither a post nor a page. */
  skippedAs: string | undefined;
}

export interface Site {
  readonly tree: Tree;
  readonly engine: Engine;
  readonly entries: readonly Entry[];
}

export async function siteAround(file: string, report: ImportReport): Promise<Site> {
  const tree = await treeAround(file);
  return siteOf(tree, await plainFolder(tree), tree.files, report);
}

export async function siteIn(folder: string, report: ImportReport): Promise<Site> {
  const outer = await treeIn(folder, report);
  let [tree, engine] = [outer, await engineOf(outer, report)];
  const inner = engine.name ? undefined : innerSite(outer, report);
  if (inner) [tree, engine] = [inner, await engineOf(inner, report)];
  const files = tree.files.filter(
    (file) => MARKDOWN_FILE.test(file) || (HTML_FILE.test(file) && engine.place(file, {})),
  );
  if (files.length === 0) {
    throw new UserError("the folder holds no Markdown files. To import an export, name its file.");
  }
  return siteOf(tree, engine, files, report);
}

/** A repository may keep its site in a folder, such as `docs`, which then has most of its Markdown. */
function innerSite(tree: Tree, report: ImportReport): Tree | undefined {
  const texts = tree.filesLike(MARKDOWN_FILE).filter((file) => !PROJECT_FILE.test(file));
  const folder = tree.files
    .flatMap((file) => CONFIG_FILE.exec(file)?.[1]?.slice(0, -1) ?? [])
    .sort((one, other) => one.length - other.length)
    .find((each) => texts.filter((file) => within(each, file)).length >= texts.length / 2);
  if (!folder) return undefined;
  for (const file of texts.filter((each) => !within(folder, each))) {
    report.note("Left out a file that is outside the site's folder", file);
  }
  return new Tree(
    join(tree.root, folder),
    tree.files.flatMap((file) => within(folder, file) ?? []),
  );
}

async function siteOf(
  tree: Tree,
  engine: Engine,
  files: readonly string[],
  report: ImportReport,
): Promise<Site> {
  const entries: Entry[] = [];
  for (const file of files) {
    const isBuilt = engine.place(file, {}) !== undefined;
    if (!isBuilt && MACHINERY.test(file)) continue;
    const document = await tree.document(file).catch((error: unknown): Document => {
      // A fault in a file that was never built did not stop the engine either.
      if (isBuilt || !(error instanceof SourceError)) throw error;
      return { fields: undefined, body: "" };
    });
    if (engine.name && HTML_FILE.test(file) && !document.fields && !/_posts\//.test(file)) continue;
    entries.push(entryOf(file, document, engine));
  }
  const computed = entries.filter(
    ({ isAddressComputed, skippedAs }) => isAddressComputed && !skippedAs,
  );
  const linked = await addressesFromLinks(computed, tree, engine.baseUrl, report);
  for (const [entry, address] of linked) entry.addresses = addressesFor(address, engine);
  markIndexes(entries, engine);
  separateNamesakes(entries.filter(({ isLeftOut, skippedAs }) => !isLeftOut && !skippedAs));
  return { tree, engine, entries };
}

function entryOf(file: string, document: Document, engine: Engine): Entry {
  const placed = engine.place(file, copied(document.fields));
  const placement: Placement = placed ?? {
    kind: "post",
    fields: copied(document.fields) ?? {},
    name: nameOf(file),
    addresses: [],
  };
  const { fields, name } = placement;
  const kind = SECTION_FILE.test(file) ? "page" : placement.kind;
  const addresses = placement.addresses.flatMap((address) => addressesFor(address, engine));
  // A page keeps its address if it can.
  const pageSlug = kind === "page" ? slugify(lastPartOf(placement.addresses[0]) ?? "") : "";
  return {
    ...placement,
    kind,
    file,
    slug: pageSlug || slugOf(name, fields),
    addresses: [...new Set(addresses)],
    isLeftOut: !placed,
    hasOwnText: kind === "page" && hasOwnText(document.body),
    // The blog's own export says what each file is.
    skippedAs: fields.bodyformat ? undefined : whatElse(file, kind, document),
  };
}

/** A copy lets V8 free the file's text, which a substring would keep alive. */
function copied(fields: Document["fields"]): Document["fields"] {
  const plain = (_: string, value: unknown): unknown =>
    typeof value === "bigint" ? `${value}` : value;
  return fields && JSON.parse(JSON.stringify(fields, plain));
}

/** An address under the base URL's path, and without that, for a blog that moves to a host of its own. */
export function addressesFor(address: string, { baseUrl }: Engine): string[] {
  if (/^https?:\/\//i.test(address)) return [address];
  const path = normalize(`/${address}`).replace(/[?#]/g, encodeURIComponent);
  return [...new Set([baseUrl.replace(/^https?:\/\/[^/]*|\/$/g, "") + path, path])];
}

/** Every old address of an entry, with those that its front matter adds. */
export function oldAddressesOf({ addresses, fields }: Entry, engine: Engine): string[] {
  const added = aliasesOf(fields).flatMap((alias) =>
    alias.includes("?") ? alias : addressesFor(alias, engine),
  );
  return [...new Set([...added, ...addresses])];
}

/**
 * The home page, and the index of a folder of posts, are lists that the blog makes itself. One with
 * much text of its own becomes a page as well.
 */
function markIndexes(entries: Entry[], engine: Engine): void {
  const posts = entries.filter(({ kind, isLeftOut }) => kind === "post" && !isLeftOut);
  const postFolders = new Set(posts.flatMap(({ file }) => foldersAbove(stemOf(file))));
  for (const entry of entries) {
    const { file, kind, fields, addresses, language = "", isLeftOut } = entry;
    if (kind === "post" || fields.bodyformat || isLeftOut) continue;
    const isHome = ["/", `/${language}/`].includes(
      addresses.at(-1)?.replace(/index\.html$/, "") ?? "",
    );
    const holdsPosts = INDEX_FILE.test(file) && postFolders.has(stemOf(file));
    if (!isHome && !holdsPosts && (engine.name || !SECTION_FILE.test(file))) continue;
    if (!entry.hasOwnText) entry.skippedAs = isHome ? "the home page" : "a section index";
    else if (isHome) entry.slug = "home";
    else if (!POSTS_FOLDER.test(file)) continue;
    Object.assign(entry, { addresses: [], listAddresses: addresses });
  }
}

/**
 * A translation leaves the slug to the main language. Other namesakes get their suffixes as they are
 * stored, so a link can only tell them apart by an old address: their file's path, if they had none.
 */
function separateNamesakes(entries: Entry[]): void {
  const counts = new Map<string, number>();
  for (const { kind, slug } of entries) counts.set(kind + slug, (counts.get(kind + slug) ?? 0) + 1);
  for (const entry of entries) {
    if (counts.get(entry.kind + entry.slug) === 1) continue;
    if (entry.language && entry.slug) entry.slug += `-${entry.language}`;
    if (entry.addresses.length === 0 && !entry.listAddresses)
      entry.addresses = [encodeURI(`/${entry.file}`)];
  }
}
