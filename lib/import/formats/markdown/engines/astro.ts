import { basename, join } from "node:path/posix";
import { slug as githubSlug } from "github-slugger";
import { type Fields, fieldsOf, isObject, textOf } from "../../../reading/loose";
import { quote } from "../../../report";
import { clockAt, utcIfTimed } from "../dates";
import { publicationDate } from "../fields";
import { MARKDOWN_FILE, nameOf, stemOf } from "../naming";
import { kindsAmong, POSTS_FOLDER } from "../pages";
import { type Tree, within } from "../tree";
import type { ReadEngine } from "./engine";
import { Script } from "./script";
import { atTop, baseUrlOf, dateParts, fillPattern, folderOf, matcherOf, textsOf } from "./settings";

/** What a blog's collection is called, the likeliest first. */
const BLOG_NAMES = [
  /^blogs?$/i,
  /^(?:blog[-_]?)?posts?$/i,
  /^(?:articles?|writings?|essays|news)$/i,
];
const LIST_ROUTE = /(?:^|\/)(tag|categor|author)\w*\/\[/;
const LIST_FIELDS: Partial<Record<string, string>> = {
  tag: "tags",
  categor: "categories",
  author: "authors",
};

interface Collection {
  readonly name: string;
  readonly folder: string;
  readonly holds: (path: string) => boolean;
  /** Set if a function of the site gives each entry the id in its address. */
  readonly hasComputedIds?: boolean;
}

/** A file in `src/pages` that is code, with the collections that it asks for. */
interface Route {
  readonly path: string;
  readonly collections: string[];
}

export const astro: ReadEngine = async (tree, report) => {
  const [configFile] = tree.filesLike(/^astro\.config\.\w+$/);
  if (!configFile) return undefined;
  const config = fieldsOf((await scriptOf(tree, configFile)).exported);
  const source = folderOf(config.srcdir, "src");
  const pagesFolder = join(source, "pages");
  const pages = tree.files.flatMap((file) => within(pagesFolder, file) ?? []);
  const routes = await routesIn(tree, pagesFolder, pages);
  const feeds = routes.filter(
    ({ path }) => /(?:rss|feed|atom)[^/]*\.xml$/.test(path) && !path.includes("["),
  );
  const collections = await collectionsIn(tree, source);
  const blog = blogAmong(collections, feeds, pages);
  if (!blog && collections.length > 0) {
    const names = collections.map(({ name }) => quote(name)).join(", ");
    report.note("Could not tell which collection is the blog, so all of them are drafts", names);
  }
  const kindOf = kindsAmong(pages);

  return {
    name: "astro",
    config,
    baseUrl: baseUrlOf(config.site, config.base),
    contentFolders: [source, ...collections.map(({ folder }) => folder)],
    staticFolders: atTop(folderOf(config.publicdir, "public"), source),
    feeds: feeds.map(({ path }) => path),
    lists: routes.flatMap(({ path }) => {
      const field = LIST_FIELDS[LIST_ROUTE.exec(path)?.[1] ?? ""];
      if (!field) return [];
      const isFeed = path.endsWith(".xml");
      const pattern = isFeed
        ? path.replace(/\[[^[\]]*\]/, ":name")
        : path.replace(/\[.*/, ":name/");
      // The route's code decides whether a name becomes a slug.
      return [false, true].map((isVerbatim) => ({ field, pattern, isFeed, isVerbatim }));
    }),
    slugOfName: (name) => githubSlug(name),
    place(file, fields = {}) {
      const known = { fields, name: nameOf(file), zone: utcIfTimed(publicationDate(fields)) };
      const collection = [blog ?? [], collections]
        .flat()
        .find(({ folder }) => within(folder, file));
      if (!collection) {
        const page = within(pagesFolder, file);
        if (!page || /(?:^|\/)_/.test(page)) return undefined;
        return { ...known, kind: kindOf(page, fields), addresses: [`${stemOf(page)}/`] };
      }
      const path = within(collection.folder, file) ?? "";
      if (!MARKDOWN_FILE.test(file) || !collection.holds(path)) return undefined;
      const route = routeOf(collection, routes, collection === blog);
      const located = collection.hasComputedIds
        ? { ...known, addresses: [], isAddressComputed: true }
        : { ...known, addresses: addressesOf(path, fields, route) };
      if (collection === blog) {
        const isInHiddenFolder = /(?:^|\/)_.*\//.test(path);
        const hiddenBecause = isInHiddenFolder
          ? "its folder's name starts with an underscore"
          : undefined;
        return { ...located, kind: "post", hiddenBecause };
      }
      const hiddenBecause = `its collection, ${quote(collection.name)}, may not be the blog's`;
      return { ...located, kind: publicationDate(fields) ? "post" : "page", hiddenBecause };
    },
  };
};

/** A script, with the files where themes keep the constants that it imports. */
async function scriptOf(tree: Tree, file: string | undefined): Promise<Script> {
  const shared = tree.filesLike(/^src\/(?:site[.-])?(?:config|consts|constants)\.m?[jt]s$/);
  return new Script(...(await Promise.all([file, ...shared].map((each) => tree.text(each)))));
}

async function routesIn(tree: Tree, folder: string, pages: string[]): Promise<Route[]> {
  const routes: Route[] = [];
  for (const page of pages.filter((each) => /\.(?:astro|[jt]s)$/.test(each))) {
    const code = (await tree.text(join(folder, page))).replace(/^\s*---/, "");
    routes.push({
      path: stemOf(page),
      collections: textsOf(new Script(code).after("getCollection", "(")),
    });
  }
  return routes;
}

/** The collections of Markdown: those with a `glob` loader, the folders in `src/content`, and other folders of posts. */
async function collectionsIn(tree: Tree, source: string): Promise<Collection[]> {
  const configs = ["content.config", "content/config"].flatMap((name) =>
    ["ts", "js", "mjs", "mts"].map((type) => join(source, `${name}.${type}`)),
  );
  const declared = (await scriptOf(tree, tree.find(...configs))).constant("collections");
  const loaded = Object.entries(isObject(declared) ? declared : {}).flatMap(
    ([name, definition]) => {
      const { base, pattern, generateid } = fieldsOf(fieldsOf(definition).loader);
      const globs = textsOf(pattern);
      const isWanted = matcherOf(globs.filter((glob) => !glob.startsWith("!")));
      const isRefused = matcherOf(globs.flatMap((glob) => /^!(.+)/.exec(glob)?.[1] ?? []));
      const holds = (path: string): boolean =>
        (globs.length === 0 || isWanted(path)) && !isRefused(path);
      return textOf(base)
        ? { name, folder: folderOf(base), holds, hasComputedIds: generateid !== undefined }
        : [];
    },
  );
  const files = tree.filesLike(MARKDOWN_FILE);
  const others = files.filter((file) => !loaded.some(({ folder }) => within(folder, file)));
  const folders = others.flatMap((file) => {
    const path = within(source, file) ?? "";
    const found = /^content\/[^/]+(?=\/)|^(?!pages\/)(?:[^/]+\/)*?(?:blog|posts)(?=\/)/.exec(path);
    return found ? join(source, found[0]) : [];
  });
  const known = loaded.filter(({ folder }) => files.some((file) => within(folder, file)));
  const unloaded = Object.keys(isObject(declared) ? declared : {}).filter(
    (name) => !known.some((each) => each.name === name),
  );
  // A stray folder named `blog` goes by its path, so that it does not pass for the blog's collection.
  const nameOfFolder = (folder: string): string => {
    const isUsual =
      known.length === 0 && (unloaded.length === 0 || within(join(source, "content"), folder));
    return isUsual || unloaded.includes(basename(folder)) ? basename(folder) : folder;
  };
  return [
    ...known,
    ...[...new Set(folders)].map((folder) => ({
      name: nameOfFolder(folder),
      folder,
      holds: () => true,
    })),
  ];
}

/** The blog is the collection that is named so, the only one in the feed, or the only one of all. */
function blogAmong(
  collections: Collection[],
  feeds: Route[],
  pages: string[],
): Collection | undefined {
  const hasPostsInPages = pages.some((page) => MARKDOWN_FILE.test(page) && POSTS_FOLDER.test(page));
  const choices = [
    ...BLOG_NAMES.map((pattern) => collections.filter(({ name }) => pattern.test(name))),
    collections.filter(({ name }) => feeds.some((feed) => feed.collections.includes(name))),
    hasPostsInPages ? [] : collections.filter(({ name }) => !/^_|private|draft/i.test(name)),
  ];
  const [first, second] = choices.find((choice) => choice.length > 0) ?? [];
  const isOnlyByElimination = choices.slice(0, -1).flat().length === 0 && collections.length > 1;
  return second || isOnlyByElimination ? undefined : first;
}

/** The route that shows one entry of a collection, such as `posts/[...slug]`. */
function routeOf({ name }: Collection, routes: Route[], isBlog: boolean): string {
  const single = routes.filter(
    ({ path }) => /\]$/.test(path) && !/page\]$/.test(path) && !LIST_ROUTE.test(path),
  );
  const route =
    single.find(({ collections }) => collections.includes(name)) ??
    single.find(({ path }) => isBlog && POSTS_FOLDER.test(path)) ??
    single.find(
      ({ path, collections }) => isBlog && collections.length === 0 && path === basename(path),
    );
  return route?.path ?? `${name}/[slug]`;
}

function addressesOf(path: string, fields: Fields, route: string): string[] {
  const id =
    textOf(fields.slug) ??
    stemOf(path)
      .split("/")
      .map((part) => githubSlug(part))
      .join("/");
  const date = dateParts(clockAt(publicationDate(fields), "UTC"), {
    year: "yyyy",
    month: "MM",
    day: "dd",
  });
  const pattern = route
    .replace(/\[[^[\]]*\]$/, ":id/")
    .replace(/\[\.{3}\w+\]/g, "")
    .replace(/\[(\w+)\]/g, ":$1");
  return fillPattern(pattern, { ...fields, ...date, id });
}
