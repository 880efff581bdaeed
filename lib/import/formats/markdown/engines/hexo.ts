import { createHash } from "node:crypto";
import { basename, join } from "node:path/posix";
import { type Fields, fieldsOf, plainKey, textOf } from "../../../reading/loose";
import { buildClocks, dateOrDay, timeOf } from "../dates";
import { namesIn, publicationDate } from "../fields";
import { nameOf, withoutExtension } from "../naming";
import { within } from "../tree";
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

const DATE_PARTS = {
  year: "yyyy",
  month: "MM",
  i_month: "M",
  day: "dd",
  i_day: "d",
  hour: "HH",
  minute: "mm",
  second: "ss",
};
/** Jekyll's configuration has the same name, and none of these. */
const OWN_SETTINGS = ["sourcedir", "newpostname", "postassetfolder", "skiprender", "publicdir"];

function slugize(name: string): string {
  return name
    .replace(/\p{Script=Latin}/gu, (letter) => letter.normalize("NFD").replace(/\p{M}/gu, ""))
    .replace(/[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'<>,.?/]+/g, "-")
    .replace(/^-|-$/g, "");
}

export const hexo: ReadEngine = async (tree, report) => {
  const config = await tree.data(tree.find("_config.yml"));
  const isHexo =
    OWN_SETTINGS.some((key) => key in config) ||
    (tree.find("_config.yml") && tree.hasFolder("source/_posts") && !config.source);
  if (!isHexo) return undefined;
  const source = folderOf(config.sourcedir, "source");
  const zone = zoneOf(config.timezone, report);
  const isExcluded = matcherOf([config.skiprender, config.exclude].flatMap(textsOf));
  const isIgnored = matcherOf(textsOf(config.ignore));
  const fileNames = fileNamePattern(textOf(config.newpostname) ?? ":title.md");
  const renamed = { ...fieldsOf(config.tagmap), ...fieldsOf(config.categorymap) };

  function slugOfName(name: string): string {
    const slug = slugize(textOf(renamed[plainKey(name)]) ?? name);
    return textOf(config.filenamecase) === "1" ? slug.toLowerCase() : slug;
  }

  function postAddresses(fields: Fields, inName: Fields, date: string | undefined): string[] {
    const title = textOf(inName.title) ?? "";
    const seconds = Math.floor(timeOf(date, zone) / 1000);
    const values = {
      ...fieldsOf(config.permalinkdefaults),
      ...fields,
      ...inName,
      name: basename(title),
      post_title: slugize(textOf(fields.title) ?? "").toLowerCase(),
      category:
        namesIn(fields.categories ?? fields.category)
          .map(slugOfName)
          .join("/") ||
        (textOf(config.defaultcategory) ?? "uncategorized"),
      timestamp: seconds,
      hash: createHash("sha1").update(`${title}${seconds}`).digest("hex").slice(0, 12),
    };
    const pattern = textOf(config.permalink) ?? ":year/:month/:day/:title/";
    return buildClocks(date, zone).flatMap((clock) =>
      fillPattern(pattern, { ...values, ...dateParts(clock, DATE_PARTS) }),
    );
  }

  return {
    name: "hexo",
    config,
    baseUrl: baseUrlOf(config.url, config.root),
    author: config.author,
    contentFolders: [source, join(source, "_posts")],
    staticFolders: atTop(source, `themes/${textOf(config.theme)}/source`),
    feeds: textsOf(settingAt(config.feed, "path") ?? ["atom.xml", "rss2.xml"]),
    lists: [
      { field: "tags", pattern: `${folderOf(config.tagdir, "tags")}/:name/` },
      { field: "categories", pattern: `${folderOf(config.categorydir, "categories")}/:name/` },
    ],
    slugOfName,
    place(file, fields = {}) {
      const path = within(source, file);
      if (!path || isExcluded(path) || isIgnored(file)) return undefined;
      const inPosts = within("_posts", path) ?? within("_drafts", path);
      if (/(?:^|\/)_/.test(inPosts ?? path)) return undefined;
      const permalink = textsOf(fields.permalink);
      if (!inPosts) {
        const addresses = permalink.length > 0 ? permalink : [`${withoutExtension(path)}.html`];
        return { kind: "page", fields, name: nameOf(file), zone, addresses };
      }
      const stem = withoutExtension(inPosts);
      const inName = { title: stem, ...fileNames.exec(stem)?.groups };
      const name = nameOf(file);
      const date = dateOrDay(publicationDate(fields), name.day);
      const addresses = permalink.length > 0 ? permalink : postAddresses(fields, inName, date);
      return { kind: "post", fields, name, zone, addresses };
    },
  };
};

/** Hexo reads a post's file name by the pattern that it names new files with. */
function fileNamePattern(newPostName: string): RegExp {
  const seen = new Set<string>();
  const source = withoutExtension(newPostName).replace(/:([a-z]\w*)|\W/g, (mark, name?: string) => {
    if (!name) return `\\${mark}`;
    if (name in DATE_PARTS) return "\\d+";
    return seen.has(name) || !seen.add(name) ? ".+?" : `(?<${name}>.+?)`;
  });
  return new RegExp(`^${source}$`);
}
