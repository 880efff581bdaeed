import { basename, dirname, join } from "node:path/posix";
import { type Fields, fieldsOf, flagOf, plainKey, textOf } from "../../../reading/loose";
import { clockAt, dateOrDay } from "../dates";
import { publicationDate } from "../fields";
import { nameOf, SECTION_FILE, stemOf } from "../naming";
import { isTarget } from "./sections";
import { dateParts, fillPattern, settingAt, textsOf } from "./settings";

/** A pattern may also hold parts of Go's reference date, as in `/:06/:1/`. */
const GO_DATE_PARTS = {
  2006: "yyyy",
  "06": "yy",
  "01": "MM",
  1: "M",
  Jan: "MMM",
  January: "MMMM",
  "02": "dd",
  2: "d",
};
const DATE_PARTS = {
  year: "yyyy",
  month: "MM",
  monthname: "MMMM",
  day: "dd",
  weekdayname: "cccc",
  yearday: "o",
};

/** Hugo's `urlize`. */
export function urlize(text: string, config: Fields): string {
  const plain = flagOf(config.removepathaccents)
    ? text.normalize("NFD").replace(/\p{Mn}/gu, "")
    : text;
  const path = plain
    .replace(/[^\p{L}\p{N}\p{M}\s./_#+~@-]/gu, "")
    .trim()
    .replace(/[\s-]+/g, (gap) => gap.replace(/\s/g, "") || "-");
  return flagOf(config.disablepathtolower) ? path : path.toLowerCase();
}

/** The pattern in `permalinks` for a page or a term, in any of the setting's three shapes. */
export function permalinkFor(
  { permalinks }: Fields,
  kind: "page" | "term",
  path: string,
): string | undefined {
  if (Array.isArray(permalinks)) {
    const rule = permalinks
      .map(fieldsOf)
      .find(({ target }) => isTarget(fieldsOf(target), { path, kind }));
    return textOf(rule?.pattern);
  }
  const section = plainKey(path.includes("/") ? path.replace(/\/.*/, "") : "/");
  return textOf(settingAt(permalinks, kind, section)) ?? textOf(settingAt(permalinks, section));
}

/** The address of the file at `path` in the content, without its language. */
export function hugoAddresses(
  path: string,
  fields: Fields,
  config: Fields,
  isSection: (folder: string) => boolean,
): string[] {
  const stem = stemOf(path);
  const name = nameOf(path);
  // The first source of a date that has one is used, and the file's name then gives the slug too.
  const dateSource = textsOf(settingAt(config.frontmatter, "date")).find(
    (key) => key === ":filename" || textOf(fields[key === ":default" ? "date" : plainKey(key)]),
  );
  const readsName = dateSource === ":filename";
  const slug = textOf(fields.slug) ?? (readsName && name.day ? name.words : undefined);
  const url = textOf(fields.url);
  if (url && !/(?:^|\/):/.test(url)) return [/\/$|\.\w+$/.test(url) ? url : `${url}/`];
  if (SECTION_FILE.test(path)) return [`${urlize(stem, config)}/`];

  const folders = stem.split("/").slice(0, -1);
  const depth = folders.findLastIndex(
    (_, index) => index === 0 || isSection(folders.slice(0, index + 1).join("/")),
  );
  const sections = folders.slice(0, depth + 1);
  const clock = clockAt(dateOrDay(textOf(fields.date) ?? publicationDate(fields), name.day));
  const [file, title] = [basename(stem), textOf(fields.title) ?? ""];
  const goParts = dateParts(clock, GO_DATE_PARTS);
  const pattern = (url ?? permalinkFor(config, "page", stem))
    ?.replace(/:(\d+|Jan(?:uary)?)\b/g, (_, part) => textOf(goParts[part]) ?? ":unknown")
    .replace(/:sections\[([^\]]*)\]/g, (_, range) => sliced(sections, range).join("/"));
  const values = {
    ...dateParts(clock, DATE_PARTS),
    weekday: clock && clock.weekday % 7,
    section: sections[0] ?? "",
    sections: sections.join("/"),
    sectionslug: sections[0] ?? "",
    sectionslugs: sections.join("/"),
    title,
    slug: slug ?? title,
    filename: file,
    contentbasename: file,
    slugorfilename: slug ?? file,
    slugorcontentbasename: slug ?? file,
  };
  const addresses = pattern ? fillPattern(pattern, values) : [join(dirname(stem), slug ?? file)];
  const isUgly =
    flagOf(config.uglyurls) ?? flagOf(settingAt(config.uglyurls, plainKey(sections[0] ?? "")));
  return addresses.map((address) => {
    const plain = urlize(address, config).replace(/\/$/, "");
    return plain.endsWith(".html") ? plain : plain + (isUgly ? ".html" : "/");
  });
}

/** Go's slice syntax, with `last` for the last index. */
function sliced(items: string[], range: string): string[] {
  const [from, to] = range
    .split(":")
    .map((end) => (end === "last" ? items.length - 1 : end ? Number(end) : undefined));
  return range.includes(":") ? items.slice(from, to) : items.slice(from).slice(0, 1);
}
