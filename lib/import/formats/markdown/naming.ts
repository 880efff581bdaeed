import { basename, dirname, join } from "node:path";
import { slugify } from "../../../helpers/text";
import { type Fields, textOf } from "../../reading/loose";
import type { Site } from "./site";

const DATED_NAME = /^(?<day>\d{4}-\d\d?-\d\d?)(?:[-_ ]+(?<words>.*))?$/;
export const INDEX_FILE = /^index(?:\.[\w-]{2,5})?\.\w+$/i;

export interface FileName {
  /** The day that the name starts with. */
  readonly day: string | undefined;
  readonly words: string;
}

/** What a file's name says. `index.md` goes by the name of its folder. */
export function nameOf({ root }: Site, file: string): FileName {
  const name = INDEX_FILE.test(basename(file))
    ? basename(dirname(join(root, file)))
    : basename(file).replace(/\.\w+$/, "");
  const { day, words = name } = DATED_NAME.exec(name)?.groups ?? {};
  return { day, words };
}

/** Zola's `path` takes precedence over `slug`, and `slug` over the file's name. */
export function slugOf(site: Site, file: string, fields: Fields): string | undefined {
  const lastPart = (value: unknown): string | undefined =>
    textOf(value)
      ?.split("/")
      .findLast(Boolean)
      ?.replace(/\.html?$/, "");
  const fromPath = slugify(lastPart(fields.path) ?? "");
  return fromPath || (lastPart(fields.slug) ?? (slugify(nameOf(site, file).words) || undefined));
}
