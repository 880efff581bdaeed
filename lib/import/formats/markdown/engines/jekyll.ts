import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path/posix";
import {
  type Fields,
  fieldsOf,
  flagOf,
  isObject,
  listOf,
  plainKey,
  textOf,
} from "../../../reading/loose";
import { buildClocks, dateOrDay } from "../dates";
import { publicationDate, tagsOf } from "../fields";
import { INDEX_FILE, nameOf, withoutExtension } from "../naming";
import { declaredKind, kindsAmong } from "../pages";
import { type Tree, within } from "../tree";
import type { ReadEngine } from "./engine";
import {
  atTop,
  baseUrlOf,
  dateParts,
  fillPattern,
  folderOf,
  matcherOf,
  settingAt,
  textsOf,
  zoneOf,
} from "./settings";

const STYLES = new Map([
  ["date", "/:categories/:year/:month/:day/:title:output_ext"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title:output_ext"],
  ["weekdate", "/:categories/:year/W:week/:short_day/:title:output_ext"],
  ["none", "/:categories/:title:output_ext"],
]);
const DATE_PARTS = {
  year: "yyyy",
  short_year: "yy",
  month: "MM",
  i_month: "M",
  short_month: "MMM",
  long_month: "MMMM",
  day: "dd",
  i_day: "d",
  y_day: "ooo",
  w_year: "kkkk",
  week: "WW",
  w_day: "c",
  short_day: "ccc",
  long_day: "cccc",
  hour: "HH",
  minute: "mm",
  second: "ss",
};
const ALWAYS_EXCLUDED = ["vendor/{bundle,cache,gems,ruby}", "gemfiles"];
const POSTS = /^(?<above>(?:.*\/)?)_(?<type>posts|drafts)\/(?<inside>.*)$/;

const slugOfName = (name: string): string =>
  hyphenated(name, /[^\p{L}\p{M}\p{N}]+/gu).toLowerCase();

function hyphenated(text: string, gaps: RegExp): string {
  return text.replace(gaps, "-").replace(/^-|-$/g, "");
}

/** Jekyll needs no configuration. But `_posts` alone may be only a part of a site. */
function isUnconfiguredSite(tree: Tree): boolean {
  // The tree lists no layouts.
  const hasMachinery =
    tree.find("Gemfile") !== undefined || existsSync(join(tree.root, "_layouts"));
  return hasMachinery && tree.hasFolder("_posts");
}

export const jekyll: ReadEngine = async (tree, report) => {
  const configFile = tree.find("_config.yml", "_config.yaml", "_config.toml");
  if (!configFile && !isUnconfiguredSite(tree)) return undefined;
  const config = await tree.data(configFile);
  const source = folderOf(config.source);
  const collectionsFolder = folderOf(config.collectionsdir);
  const collections = fieldsOf(config.collections);
  const zone = zoneOf(config.timezone, report);
  // In these globs a star crosses folders.
  const excluded = textsOf(config.exclude).map((glob) => glob.replace(/\*+/g, "**"));
  const isExcluded = matcherOf([...ALWAYS_EXCLUDED, ...excluded]);
  const isIncluded = matcherOf(textsOf(config.include));
  const style = textOf(config.permalink) ?? "date";
  const postPattern = STYLES.get(style) ?? style;
  const ending = /\/$|:output_ext$/.exec(postPattern)?.[0] ?? "";
  const guessKind = tree.filesLike(POSTS).length === 0 ? kindsAmong(tree.files) : undefined;

  /** The collection that a path is in, "pages" for none, or undefined if Jekyll passes over it. */
  function typeOf(path: string): string | undefined {
    if (isExcluded(path)) return undefined;
    const collected = within(collectionsFolder, path) ?? "";
    const { above = "", type } = POSTS.exec(collected)?.groups ?? {};
    if (type && (!/(?:^|\/)_/.test(above) || isIncluded(path))) return type;
    const label = /^_([^/]+)\//.exec(collected)?.[1];
    if (label && flagOf(settingAt(collections, plainKey(label), "output"))) return label;
    return /(?:^|\/)[_#~]/.test(path) && !isIncluded(path) ? undefined : "pages";
  }

  function patternFor(path: string, type: string): string {
    const own = textOf(
      settingAt(collections, plainKey(type.replace(/^drafts$/, "posts")), "permalink"),
    );
    if (type === "pages") return INDEX_FILE.test(path) ? "/:path/" : `/:path/:basename${ending}`;
    return own ?? (POSTS.test(path) ? postPattern : `/:collection/:path${ending}`);
  }

  const archives = fieldsOf(settingAt(config.jekyllarchives, "permalinks"));
  const cname = (await tree.text(tree.find(join(source, "CNAME")))).trim();
  const feedFiles = tree.filesLike(
    /(?:^|\/)(?:atom|feed|rss)[^/]*\.xml$|(?:^|\/)feed\/index\.xml$/,
  );
  return {
    name: "jekyll",
    config,
    baseUrl: baseUrlOf(textOf(config.url) ?? cname, config.baseurl),
    author: config.author,
    contentFolders: [
      source,
      join(source, collectionsFolder),
      join(source, collectionsFolder, "_posts"),
    ],
    staticFolders: atTop(source),
    feeds: [
      textOf(settingAt(config.feed, "path")) ?? "feed.xml",
      ...feedFiles.flatMap((file) => within(source, file) ?? []),
    ],
    lists: [
      { field: "tags", pattern: textOf(archives.tag) ?? "/tags/:name/" },
      { field: "categories", pattern: textOf(archives.category) ?? "/categories/:name/" },
      { field: "tags", pattern: "/feed/by_tag/:name.xml", isFeed: true },
      { field: "categories", pattern: "/feed/:name.xml", isFeed: true },
    ],
    slugOfName,
    place(file, own) {
      const path = within(source, file);
      const type = path && typeOf(path);
      if (!path || !type) return undefined;
      const collected = within(collectionsFolder, path) ?? path;
      const post = POSTS.exec(collected)?.groups;
      // Outside the folders of posts, a file without front matter is copied as it is.
      if (!own && !post) return undefined;

      const given = { ...defaultsFor(config, [path, collected], type), ...own };
      const categories = [
        ...(post?.above?.split("/").filter(Boolean) ?? []),
        ...tagsOf({ categories: given.categories, category: given.category }, true),
      ];
      const fields: Fields = { ...given, categories, category: undefined };
      const name = nameOf(file);
      const slug = textOf(fields.slug) ?? name.words;
      const values = {
        categories: [...new Set(categories.map((each) => each.toLowerCase()))].join("/"),
        slugified_categories: [...new Set(categories.map(slugOfName))].join("/"),
        title: hyphenated(slug, /[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu),
        slug: slugOfName(slug),
        name: slugOfName(withoutExtension(basename(path))),
        basename: withoutExtension(basename(path)),
        collection: type,
        path:
          type === "pages" ? dirname(path) : withoutExtension(collected.replace(/^[^/]*\//, "")),
        output_ext: ".html",
      };
      const pattern = textOf(fields.permalink) ?? patternFor(path, type);
      const addresses = buildClocks(dateOrDay(publicationDate(fields), name.day), zone).flatMap(
        (clock) =>
          fillPattern(STYLES.get(pattern) ?? pattern, {
            ...values,
            ...dateParts(clock, DATE_PARTS),
          }),
      );
      const isDatedPost =
        declaredKind(fields) === "post" && publicationDate(fields) && type !== "pages";
      return {
        kind: post || isDatedPost ? "post" : (guessKind?.(path, fields) ?? "page"),
        fields,
        name,
        zone,
        // GitHub Pages also serves a page without its ".html".
        addresses: addresses.flatMap((each) => [each, each.replace(/(?<!\/index)\.html$/, "")]),
        hiddenBecause:
          type === "posts" && !name.day
            ? "Jekyll builds no post without a date in its name"
            : undefined,
      };
    },
  };
};

/** Among the `defaults` that apply, a longer path wins, then one with a type, then a later one. */
function defaultsFor(config: Fields, paths: string[], type: string): Fields {
  const rules = listOf(config.defaults).map((rule) => {
    const { scope, values } = fieldsOf(rule);
    const { path, type: wanted } = fieldsOf(scope);
    return {
      path: folderOf(path),
      wanted: textOf(wanted)?.replace(/^(post|page|draft)$/, "$1s"),
      values,
    };
  });
  return Object.assign(
    {},
    ...rules
      .filter(
        ({ wanted, values }) =>
          isObject(values) &&
          (!wanted || wanted === type || (wanted === "posts" && type === "drafts")),
      )
      .filter(({ path }) => path === "" || paths.some(matcherOf([path])))
      .sort((a, b) => a.path.length - b.path.length || Number(!b.wanted) - Number(!a.wanted))
      .map(({ values }) => fieldsOf(values)),
  );
}
