import { basename, dirname, join } from "node:path/posix";
import { slugify } from "../../../../helpers/text";
import { type Fields, fieldsOf, isObject, plainKey, textOf } from "../../../reading/loose";
import { clockAt, dateOrDay, utcIfTimed } from "../dates";
import { isDraftFlag, publicationDate } from "../fields";
import { nameOf, stemOf, withoutExtension } from "../naming";
import { declaredKind, kindsAmong } from "../pages";
import { foldersAbove, type Tree, within } from "../tree";
import type { Mount, ReadEngine } from "./engine";
import { CODE, Script } from "./script";
import { atTop, baseUrlOf, folderOf, matcherOf, settingAt, textsOf } from "./settings";

const CONFIG_FILE = /^(?:\.eleventy|eleventy\.config)\.[cm]?[jt]s$/;
const DATA_ENDINGS = [".json", ...["json", "cjs", "mjs", "js"].map((type) => `.11tydata.${type}`)];
/** Eleventy gathers posts by a tag, which is no topic. */
const POSTS_TAG = /^(?:posts?|blog|articles?)$/i;
const STRFTIME: Partial<Record<string, string>> = {
  "%Y": "yyyy",
  "%y": "yy",
  "%m": "MM",
  "%d": "dd",
};

export const eleventy: ReadEngine = async (tree) => {
  const [configFile] = tree.filesLike(CONFIG_FILE);
  const commands = await tree.text(tree.find("package.json"));
  if (!configFile && (!commands.includes('"@11ty/eleventy"') || tree.find("_config.yml")))
    return undefined;
  const script = new Script(await tree.text(configFile));
  // A large configuration is split into plugins, which may copy files and make feeds.
  const plugins = [configFile, ...tree.filesLike(/^(?:src\/)?_?(?:config|11ty)\/.*\.[cm]?js$/)];
  const whole = new Script(...(await Promise.all(plugins.map((file) => tree.text(file)))));
  const setting = (key: string): unknown =>
    script.after(key, ":").findLast((value) => value !== CODE);
  const folders = fieldsOf(setting("dir") ?? script.constant("dir"));
  const input = folderOf(
    /\beleventy\b[^"]{0,200}--input[= ]([\w./-]+)/.exec(commands)?.[1] ??
      script.after("setInputDirectory", "(")[0] ??
      folders.input,
  );
  const dataFolder = join(input, folderOf(folders.data, "_data"));
  const isIgnored = matcherOf([
    dataFolder,
    folderOf(folders.output, "_site"),
    ...textsOf([folders.includes, folders.layouts]).map((folder) => join(input, folder)),
    ...textsOf(whole.after("ignores", ".", "add", "(")),
    ...(await ignoredIn(tree, "", ".eleventyignore")),
    ...(await ignoredIn(tree, input, ".eleventyignore")),
    ...(script.after("setUseGitIgnore", "(")[0] === "false"
      ? []
      : await ignoredIn(tree, "", ".gitignore")),
  ]);
  const data = new Map<string, Fields>();
  for (const file of tree.filesLike(/\.json$|\.11tydata\.[cm]?js$/)) {
    const stem = withoutExtension(file);
    const isUsed =
      stem.endsWith(".11tydata") ||
      basename(stem) === basename(dirname(file)) ||
      tree.find(`${stem}.md`);
    if (isUsed && within(input, file) && !isIgnored(file)) data.set(file, await dataIn(tree, file));
  }
  const siteFiles = ["metadata", "site", "meta"].flatMap((name) =>
    ["json", "js", "cjs", "mjs"].map((type) => `${dataFolder}/${name}.${type}`),
  );
  const site = await dataIn(tree, tree.find(...siteFiles));
  const computedForAll = await dataIn(
    tree,
    tree.find(...["js", "cjs", "mjs"].map((type) => `${dataFolder}/eleventyComputed.${type}`)),
  );
  const kindOf = kindsAmong(tree.files.flatMap((file) => within(input, file) ?? []));

  return {
    name: "eleventy",
    config: site,
    baseUrl: baseUrlOf(site.url, setting("pathPrefix")),
    author: site.author,
    contentFolders: [input, ""],
    staticFolders: [...copiedFolders(whole), ...atTop(input, "")],
    feeds: [...textsOf(whole.after("outputPath", ":")), ...(await feedTemplates(tree))],
    lists: [{ field: "tags", pattern: "/tags/:name/" }],
    slugOfName: slugify,
    place(file, own = {}) {
      const path = within(input, file);
      if (!path || isIgnored(file)) return undefined;
      const stems = [
        ...foldersAbove(file).map((folder) => join(folder, basename(folder))),
        withoutExtension(file),
      ];
      const layers: Fields[] = [
        ...stems.flatMap((stem) =>
          DATA_ENDINGS.flatMap((ending) => [data.get(stem + ending) ?? {}]),
        ),
        own,
      ];
      const merged: Fields = Object.assign({}, ...layers);
      const computed = Object.entries(fieldsOf(merged.eleventycomputed));
      const known = computed.filter(
        ([key, value]) => value !== CODE && (key === "permalink" || !textOf(value)?.includes("{")),
      );
      const tags = layers.flatMap((layer) => textsOf(layer.tags));
      const topics = tags.flatMap((tag) => tag.split(",")).filter((tag) => !POSTS_TAG.test(tag));
      const fields: Fields = { ...merged, ...Object.fromEntries(known), tags: topics };
      const kind =
        declaredKind(fields) ??
        (tags.some((tag) => POSTS_TAG.test(tag)) ? "post" : kindOf(path, fields));
      const isDraftComputed = [...Object.entries(merged), ...computed].some(
        ([key, value]) => value === CODE && isDraftFlag(key),
      );
      const permalinks = [
        fields.permalink,
        fieldsOf(merged.eleventycomputed).permalink,
        computedForAll.permalink,
      ];
      // A function that takes its argument apart is read as an object.
      const isAddressComputed =
        !textOf(fields.permalink) && permalinks.some((each) => each === CODE || isObject(each));
      return {
        kind,
        // A page is in no list anyway.
        fields: kind === "page" ? { ...fields, eleventyexcludefromcollections: undefined } : fields,
        name: nameOf(file),
        addresses: isAddressComputed ? [] : addressesOf(path, fields),
        isAddressComputed,
        zone: utcIfTimed(publicationDate(fields)),
        hiddenBecause: isDraftComputed
          ? "code decides whether it is a draft, and is not run"
          : undefined,
      };
    },
  };
};

async function dataIn(tree: Tree, file: string | undefined): Promise<Fields> {
  if (!file) return {};
  const written = await tree.text(file);
  const text = leavesPermalink(written) ? written.replace(/\bpermalink\b/g, "unchanged") : written;
  // JSON is a script too, and this way a file that holds a list is no error.
  return fieldsOf(new Script(file.endsWith(".json") ? `export default ${text}` : text).exported);
}

/** A common function returns `false` for a draft, and else the permalink that the post has anyway. */
function leavesPermalink(script: string): boolean {
  const code = script.replace(/^[ \t]*(?:import\b|\/\/|\/?\*).*/gm, "");
  return /(?:return|:) data\.permalink\b/.test(code) && !/[/`]/.test(code);
}

async function ignoredIn(tree: Tree, folder: string, name: string): Promise<string[]> {
  const lines = (await tree.text(tree.find(join(folder, name))))
    .split("\n")
    .map((line) => line.trim());
  return lines.filter((line) => /^[^#!]/.test(line)).map((line) => join(folder, line));
}

function copiedFolders(script: Script): Mount[] {
  return script
    .after("addPassthroughCopy", "(")
    .flatMap((copy) => (isObject(copy) ? Object.entries(copy) : []))
    .map(([from, to]) => ({ folder: folderOf(from.replace(/\*.*/, "")), at: folderOf(to) }));
}

async function feedTemplates(tree: Tree): Promise<string[]> {
  const feeds: string[] = [];
  for (const file of tree.filesLike(/(?:feed|rss|atom)[^/]*\.(?:njk|liquid)$/)) {
    feeds.push(...(/permalink"?: *["']?([\w./-]+)/.exec(await tree.text(file))?.slice(1) ?? []));
  }
  return feeds;
}

/** A permalink is a template. Only its variables, and the usual filters for slugs and dates, are read. */
function addressesOf(path: string, fields: Fields): string[] {
  const stem = stemOf(path);
  const permalink = textOf(fields.permalink);
  if (permalink === "false") return [];
  if (!permalink) return [`${basename(stem) === basename(dirname(path)) ? dirname(path) : stem}/`];
  const { day, words } = nameOf(path);
  const clock = clockAt(dateOrDay(publicationDate(fields), day), "UTC");
  const page = {
    fileslug: words,
    filepathstem: `/${withoutExtension(path).replace(/\d{4}-\d\d-\d\d-(?=[^/]*$)/, "")}`,
  };
  const address = permalink.replace(/\{\{([^{}]*)\}\}/g, (tag, expression: string) => {
    const [variable = "", ...filters] = expression.split("|").map((part) => part.trim());
    const format = /^date\W+?["']([^"']+)["']/.exec(filters[0] ?? "")?.[1];
    if (format)
      return (
        clock?.toFormat(
          format.replace(/%\w|YYYY|DD/g, (part) => STRFTIME[part] ?? part.toLowerCase()),
        ) ?? tag
      );
    const value = textOf(settingAt({ ...fields, page }, ...variable.split(".").map(plainKey)));
    if (!value || filters.some((filter) => !/^slug(?:ify)?$/.test(filter))) return tag;
    return filters.length > 0 ? slugify(value) : value;
  });
  return address.includes("{") ? [] : [address];
}
