import { normalize } from "node:path/posix";
import type { DateTime } from "luxon";
import { IANAZone } from "luxon";
import { type Fields, fieldsOf, listOf, textOf } from "../../../reading/loose";
import { type ImportReport, quote } from "../../../report";
import type { Mount } from "./engine";

// The kinds of value that the engines' configurations have in common.

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((each) => textOf(each) ?? []);
}

/** A nested setting, by normalised keys. */
export function settingAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => fieldsOf(inner)[key], value);
}

/** A folder as a path from the root, which is "". */
export function folderOf(value: unknown, fallback = ""): string {
  return normalize(`./${textOf(value) ?? fallback}/`).replace(/^\.\/$|\/$/, "");
}

export function atTop(...folders: string[]): Mount[] {
  return folders.map((folder) => ({ folder, at: "" }));
}

/** The site's address, with `path` in place of its own if there is one. */
export function baseUrlOf(url: unknown, path?: unknown): string {
  const given = textOf(url) ?? "";
  const whole = URL.parse(given.replace(/^\/\/|^(?=[\w-]+\.[\w.-]+(?:\/|$))/, "https://"));
  const site = whole?.protocol.startsWith("http") ? whole : undefined;
  const ownPath = site?.pathname ?? (given.startsWith("/") ? given : "");
  const folder = folderOf(textOf(path)?.replace(/^https?:\/\/[^/]*/, "")) || folderOf(ownPath);
  return `${site?.origin ?? ""}/${folder && `${folder}/`}`;
}

export function zoneOf(value: unknown, report: ImportReport): string | undefined {
  const zone = textOf(value);
  if (!zone || IANAZone.isValidZone(zone)) return zone;
  report.note("Ignored a time zone that is not known", quote(zone));
  return undefined;
}

const GLOB_PARTS: Partial<Record<string, string>> = {
  "**/": "(?:.*/)?",
  "**": ".*",
  "*": "[^/]*",
  "?": "[^/]",
};

/** Whether a path, or a folder above it, matches one of `globs`. */
export function matcherOf(globs: readonly string[]): (path: string) => boolean {
  const sourceOf = (glob: string): string =>
    glob.replace(/\*{2,}\/?|\{[^{}]*\}|\[[!^]?\w+\]|\W/g, (part) => {
      if (/^\{./.test(part)) return `(?:${part.slice(1, -1).split(",").map(sourceOf).join("|")})`;
      if (/^\[./.test(part)) return part.replace("!", "^");
      return GLOB_PARTS[part.replace(/\*{3,}/, "**")] ?? `\\${part}`;
    });
  const patterns = globs.map((glob) => new RegExp(`^${sourceOf(folderOf(glob))}(?:/|$)`));
  return (path) => patterns.some((pattern) => pattern.test(path));
}

/** Each of `formats`, in Luxon's notation, applied to `clock`. */
export function dateParts(clock: DateTime | undefined, formats: Record<string, string>): Fields {
  return Object.fromEntries(
    Object.entries(formats).map(([name, format]) => [name, clock?.toFormat(format)]),
  );
}

/** The address that a pattern such as `/:year/:title/` gives, or none if a value is missing. */
export function fillPattern(pattern: string, values: Fields): string[] {
  const names = Object.keys(values).sort((one, other) => other.length - one.length);
  let isWhole = true;
  const address = pattern.replace(/:([a-z]\w*)/g, (_, word: string) => {
    // An underscore may end a name, as in :year_:month.
    const name = names.find((each) => `${word}_`.startsWith(`${each}_`)) ?? "";
    const value = values[name] === "" ? "" : textOf(values[name]);
    isWhole &&= value !== undefined;
    return value + word.slice(name.length);
  });
  return isWhole ? [address] : [];
}
