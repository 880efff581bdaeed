import { basename, dirname } from "node:path/posix";
import { type Fields, listOf, textOf } from "../../reading/loose";
import { tagsOf } from "./fields";
import { INDEX_FILE, nameOf } from "./naming";
import type { Site } from "./site";

const JEKYLL_STYLES: Partial<Record<string, string>> = {
  date: "/:categories/:year/:month/:day/:title.html",
  pretty: "/:categories/:year/:month/:day/:title/",
  none: "/:categories/:title.html",
};

/** The addresses that the front matter names, and the one that the generator would have made. */
export function oldAddresses(site: Site, file: string, fields: Fields, date = ""): string[] {
  const isPath = (address: string): boolean => !/\{[{%]|\/:|^(?:true|false)$/.test(address);
  const texts = (...values: unknown[]): string[] =>
    values
      .flatMap(listOf)
      .flatMap((value) => textOf(value) ?? [])
      .filter(isPath);
  const [own = usualAddress(site, file, fields, date)] = texts(
    fields.permalink,
    fields.url,
    fields.path,
  );
  return texts(own, fields.aliases, fields.redirectfrom);
}

function usualAddress(site: Site, file: string, fields: Fields, date: string): string | undefined {
  const title = textOf(fields.slug) ?? nameOf(site, file).words;
  if (!site.config) {
    const inContent = /(?:^|\/)content(\/.*)/.exec(`${basename(site.root)}/${file}`)?.[1];
    if (!inContent) return undefined;
    const page = INDEX_FILE.test(basename(file)) ? dirname(inContent) : inContent;
    return `${dirname(page)}/${title}`.replace(/^\/+/, "/");
  }
  const style = textOf(site.config.permalink) ?? "date";
  const [year, month, day] = date.split(/\D/);
  const categories = tagsOf({ categories: fields.categories, category: fields.category }, true);
  const values = new Map(
    Object.entries({
      year,
      month,
      day,
      title,
      slug: title,
      categories: categories.join("/").toLowerCase(),
      output_ext: ".html",
    }),
  );
  const pattern = Object.hasOwn(JEKYLL_STYLES, style) ? JEKYLL_STYLES[style] : style;
  return pattern?.replace(/:(\w+)/g, (mark, name) => values.get(name) ?? mark).replace(/^\/*/, "/");
}
