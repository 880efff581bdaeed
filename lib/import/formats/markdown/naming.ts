import { basename, dirname } from "node:path/posix";
import { slugify } from "../../../helpers/text";
import { type Fields, textOf } from "../../reading/loose";

export const MARKDOWN_FILE = /\.(?:md|mdx|markdown|mdown|mkdn?)$/i;
export const HTML_FILE = /\.html?$/i;
export const INDEX_FILE = /(?:^|\/)_?index(?:\.[\w-]{2,5})?\.\w+$/i;
export const SECTION_FILE = /(?:^|\/)_index\.[^/]+$/i;
const DATED_NAME = /^(?<day>\d{4}-\d\d?-\d\d?)(?:[-_ ]+(?<words>.*))?$/;

export interface FileName {
  /** The day that the name starts with. */
  readonly day: string | undefined;
  readonly words: string;
}

export function withoutExtension(path: string): string {
  return path.replace(/\.\w+$/, "");
}

/** A file's path without its extension. `index.md` stands for its folder. */
export function stemOf(path: string): string {
  return INDEX_FILE.test(path) ? dirname(path).replace(/^\.$/, "") : withoutExtension(path);
}

export function nameOf(path: string): FileName {
  const name = basename(stemOf(path));
  const { day, words = name } = DATED_NAME.exec(name)?.groups ?? {};
  return { day, words };
}

export function lastPartOf(address: unknown): string | undefined {
  return textOf(address)
    ?.split("/")
    .findLast((part) => part && !/^index\.html?$/.test(part))
    ?.replace(HTML_FILE, "");
}

/** Zola's `path` takes precedence over `slug`, and `slug` over the file's name. */
export function slugOf({ words }: FileName, fields: Fields): string | undefined {
  const fromPath = slugify(lastPartOf(fields.path) ?? "");
  return fromPath || (lastPartOf(fields.slug) ?? (slugify(words) || undefined));
}
