import { dirname, join } from "node:path/posix";
import { type Fields, fieldsOf, flagOf, plainKey, textOf, wordOf } from "../../../reading/loose";
import { utcIfTimed } from "../dates";
import { addressesIn, publicationDate } from "../fields";
import { HTML_FILE, INDEX_FILE, MARKDOWN_FILE, nameOf, SECTION_FILE, stemOf } from "../naming";
import { declaredKind, kindsAmong } from "../pages";
import { foldersAbove, within } from "../tree";
import type { ListPattern, ReadEngine } from "./engine";
import { hugoAddresses, permalinkFor, urlize } from "./hugo-addresses";
import { hugoConfig, ignoredFiles, mountsOf } from "./hugo-config";
import { cascaded, Sections } from "./sections";
import { atTop, baseUrlOf, settingAt, textsOf, zoneOf } from "./settings";

/** A file of the content: its path there, without any language suffix, and its language. */
interface Content {
  readonly path: string;
  readonly language: string;
}

export const hugo: ReadEngine = async (tree, report) => {
  const config = await hugoConfig(tree);
  if (!config) return undefined;
  const mounts = mountsOf(config, "content");
  const ignored = ignoredFiles(config);
  const languages = fieldsOf(config.languages);
  const mainLanguage = wordOf(config.defaultcontentlanguage) ?? "en";
  const disabled = textsOf(config.disablelanguages).map(plainKey);
  const configOf = (language: string): Fields => ({
    ...config,
    ...fieldsOf(languages[plainKey(language)]),
  });
  const prefixOf = (language: string): string =>
    language !== mainLanguage || flagOf(config.defaultcontentlanguageinsubdir) ? language : "";

  function contentOf(file: string): Content | undefined {
    const mount = mounts.find(
      ({ folder, holds }) => within(folder, file) && holds(within(folder, file) ?? ""),
    );
    if (!mount || ignored.some((pattern) => pattern.test(`/${file}`) || pattern.test(file)))
      return undefined;
    const path = join(mount.at, within(mount.folder, file) ?? "");
    const suffix = /\.([\w-]+)\.\w+$/.exec(path)?.[1]?.toLowerCase() ?? "";
    const hasSuffix = suffix === mainLanguage || Object.hasOwn(languages, plainKey(suffix));
    const language = hasSuffix ? suffix : (mount.language?.toLowerCase() ?? mainLanguage);
    if (disabled.includes(plainKey(language)) || flagOf(configOf(language).disabled))
      return undefined;
    return { path: hasSuffix ? path.replace(/\.[\w-]+(\.\w+)$/, "$1") : path, language };
  }

  const files = tree.files.filter(
    (file) => (MARKDOWN_FILE.test(file) || HTML_FILE.test(file)) && contentOf(file),
  );
  const paths = files.flatMap((file) => contentOf(file)?.path ?? []);
  const sections = await Sections.among(tree, files);
  const branches = new Set(paths.filter((path) => SECTION_FILE.test(path)).map(stemOf));
  const bundles = new Set(
    paths
      .filter((path) => INDEX_FILE.test(path))
      .map(stemOf)
      .filter((stem) => stem && !branches.has(stem)),
  );
  const kindOf = kindsAmong(paths);
  const mainSections = textsOf(config.mainsections ?? settingAt(config.params, "mainsections"));
  const zone = zoneOf(config.timezone, report);
  const feed = `${textOf(settingAt(config.outputformats, "rss", "basename")) ?? "index"}.xml`;
  const prefixes = [
    ...new Set(
      [mainLanguage, ...files.flatMap((file) => contentOf(file)?.language ?? [])].map(prefixOf),
    ),
  ];
  const topSections = new Set(paths.flatMap((path) => foldersAbove(stemOf(path))[1] ?? []));
  const taxonomies = textsOf(
    Object.values(fieldsOf(config.taxonomies ?? { tag: "tags", category: "categories" })),
  );

  return {
    name: "hugo",
    config,
    baseUrl: baseUrlOf(config.baseurl ?? configOf(mainLanguage).baseurl),
    author: settingAt(config.params, "author") ?? config.author,
    contentFolders: mounts.map(({ folder }) => folder),
    staticFolders: [
      ...mountsOf(config, "static"),
      ...mounts,
      ...mountsOf(config, "assets"),
      ...atTop(...textsOf(config.theme).map((theme) => `themes/${theme}/static`)),
    ],
    feeds: prefixes.flatMap((prefix) =>
      ["", ...topSections].map((section) => join(prefix, section, feed)),
    ),
    lists: prefixes.flatMap((prefix) =>
      taxonomies.flatMap((field): ListPattern[] => {
        const own = permalinkFor(config, "term", `${field}/term`)
          ?.replace(/:section\w*/, field)
          .replace(/:\w+/, ":name");
        const pattern = join(prefix, own ?? `${field}/:name`, "/");
        return [
          { field, pattern },
          { field, pattern: pattern + feed, isFeed: true },
        ];
      }),
    ),
    slugOfName: (name) => urlize(name, config),
    place(file, own = {}) {
      const { path, language = mainLanguage } = contentOf(file) ?? {};
      // The other files of a bundle are its resources, and get no pages.
      if (!path || foldersAbove(stemOf(path)).some((folder) => bundles.has(folder)))
        return undefined;
      const settings = configOf(language);
      const target = {
        path: stemOf(path),
        kind: SECTION_FILE.test(path) ? "section" : "page",
        lang: language,
      };
      const { aliases, ...fields } = {
        ...cascaded([settings, ...sections.above(file)], target),
        ...own,
      };
      const prefix = textOf(fields.url)?.startsWith("/") ? "" : prefixOf(language);
      const addresses = hugoAddresses(path, fields, settings, (folder) => branches.has(folder)).map(
        (address) => (address.includes("://") ? address : join(prefix, address)),
      );
      // An alias without a leading slash stands beside the page.
      const beside = addressesIn(aliases).map((alias) =>
        /^\/|:\/\//.test(alias) ? alias : join(dirname(addresses[0] ?? ""), alias),
      );
      // Older versions of Hugo made one hyphen of several.
      const older =
        path.includes("--") && paths.includes(path.replace(/--+/g, "-"))
          ? []
          : addresses
              .filter((each) => each.includes("--"))
              .map((each) => each.replace(/--+/g, "-"));
      const section = foldersAbove(stemOf(path))[1];
      const isInMain = mainSections.some((main) => within(main, stemOf(path)));
      return {
        kind: declaredKind(fields) ?? (isInMain ? "post" : kindOf(path, fields)),
        fields: { ...fields, aliases: [...beside, ...older] },
        name: nameOf(path),
        addresses,
        sectionAddress: section && join(prefixOf(language), urlize(section, settings), "/"),
        zone:
          (settings.timezone === config.timezone ? zone : zoneOf(settings.timezone, report)) ??
          utcIfTimed(publicationDate(fields)),
        language: language === mainLanguage ? undefined : language,
        hiddenBecause: sections.whyHidden(file),
      };
    },
  };
};
