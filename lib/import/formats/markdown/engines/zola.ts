import { dirname, join } from "node:path/posix";
import { fold } from "../../../../helpers/text";
import { fieldsOf, flagOf, listOf, plainKey, textOf } from "../../../reading/loose";
import { utcIfTimed } from "../dates";
import { publicationDate } from "../fields";
import { nameOf, SECTION_FILE, stemOf } from "../naming";
import { kindsAmong } from "../pages";
import { within } from "../tree";
import type { ReadEngine } from "./engine";
import { Sections } from "./sections";
import { atTop, baseUrlOf, folderOf, matcherOf, settingAt, textsOf } from "./settings";

/** A name may start with a day, or with a whole time. */
const DATE_IN_NAME = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d))?\s?[-_]\s?(?=.)/;

function slugifier(strategy: unknown): (text: string) => string {
  if (strategy === "off") return (text) => text;
  if (strategy === "safe") return (text) => text.replace(/[<>:"/\\|?*]/g, "");
  return (text) => (fold(text).match(/[\p{L}\p{N}]+/gu) ?? []).join("-");
}

export const zola: ReadEngine = async (tree) => {
  const configFile = tree.find("zola.toml", "config.toml");
  // Hugo's configuration may have the same name, and spells this key baseURL.
  const isZola =
    configFile === "zola.toml" || /^[ \t]*base_url\s*=/m.test(await tree.text(configFile));
  if (!isZola) return undefined;
  const config = await tree.data(configFile);
  const paths = tree.files.flatMap((file) => within("content", file) ?? []);
  const sections = await Sections.among(
    tree,
    paths.map((path) => `content/${path}`),
  );
  const kindOf = kindsAmong(paths);
  // These globs are matched against whole paths, and their stars cross folders.
  const isIgnored = matcherOf(
    textsOf(config.ignoredcontent).map((glob) => `**/${glob.replace(/\*+/g, "**")}`),
  );
  const languages = fieldsOf(config.languages);
  const slugs = fieldsOf(config.slugify);
  const slugify = slugifier(slugs.paths);
  const feeds = textsOf(config.feedfilenames ?? config.feedfilename ?? ["atom.xml", "rss.xml"]);
  const sectionFolders = paths.filter((path) => SECTION_FILE.test(path)).map(dirname);

  return {
    name: "zola",
    config,
    baseUrl: baseUrlOf(config.baseurl),
    author: config.author ?? settingAt(config.extra, "author"),
    contentFolders: ["content"],
    staticFolders: atTop("static", "content", `themes/${textOf(config.theme)}/static`),
    feeds: ["", ...Object.keys(languages), ...sectionFolders].flatMap((folder) =>
      feeds.map((feed) => join(folder, feed)),
    ),
    lists: listOf(config.taxonomies).flatMap((taxonomy) => {
      const field = textOf(fieldsOf(taxonomy).name) ?? "";
      const pattern = join(folderOf(config.taxonomyroot), field, ":name/");
      return [
        { field, pattern },
        ...feeds.map((feed) => ({ field, pattern: pattern + feed, isFeed: true })),
      ];
    }),
    slugOfName: slugifier(slugs.taxonomies),
    place(file, fields = {}) {
      const written = within("content", file);
      if (!written?.endsWith(".md") || isIgnored(file)) return undefined;
      const suffix = /\.([\w-]+)\.md$/.exec(written)?.[1] ?? "";
      const language =
        plainKey(suffix) in languages && suffix !== (config.defaultlanguage ?? "en")
          ? suffix
          : undefined;
      const path = language ? written.replace(/\.[\w-]+\.md$/, ".md") : written;
      const stem = stemOf(path);
      const last = stem.replace(/.*\//, "");
      const slug =
        textOf(fields.slug) ??
        (flagOf(slugs.pathskeepdates) ? last : last.replace(DATE_IN_NAME, ""));
      const usual = join(
        language ?? "",
        dirname(stem),
        SECTION_FILE.test(path) ? last : slugify(slug),
      );
      return {
        kind: kindOf(path, fields),
        fields,
        name: nameOf(path),
        addresses: [`${textOf(fields.path) ?? usual}/`],
        zone: utcIfTimed(publicationDate(fields)),
        language,
        hiddenBecause: sections.whyHidden(file),
      };
    },
  };
};
