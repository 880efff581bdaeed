import { parse as parseToml } from "smol-toml";
import { rootCause } from "../../../helpers/errors";
import { limits } from "../../../helpers/limits";
import { sizeOf } from "../../../helpers/text";
import { endOfJson, parseJson } from "../../reading/json";
import { type Fields, fieldsOf, isObject } from "../../reading/loose";
import type { ImportReport } from "../../report";
import { SourceError, tooDeep } from "../../source";
import { literalsIn } from "./javascript";
import { readYaml, type Warn } from "./yaml";

export interface Document {
  /** The fields, by normalised key. Undefined if the file has no front matter. */
  readonly fields: Fields | undefined;
  readonly body: string;
}

interface Options {
  /** Gets a note if the fields are odd, but their meaning is clear. */
  readonly report?: ImportReport | undefined;
  /** How many lines of the file come before the fields. */
  readonly linesBefore?: number;
}

type Parse = (text: string, place: string, warn: Warn) => unknown;

const PARSERS: Partial<Record<string, Parse>> = {
  yaml: (text, _, warn) => readYaml(text, warn),
  yml: (text, _, warn) => readYaml(text, warn),
  toml: (text) => parseToml(text, { integersAsBigInt: "asNeeded" }),
  json: (text, place) => parseJson(text, place),
  js: literalsIn,
  javascript: literalsIn,
  node: literalsIn,
};

const OPENING = /^\s*(?:-{3,}[ \t]*(?<language>\w*)|(?<toml>\+{3,}))[ \t]*\n/;

export function splitFrontMatter(text: string, place: string, report?: ImportReport): Document {
  const opening = OPENING.exec(text);
  if (!opening) {
    if (!/^\s*\{\s*"/.test(text)) return splitAsHexo(text, place, report);
    const end = endOfJson(text, place);
    return { fields: parseFields(text.slice(0, end), "json", place), body: text.slice(end) };
  }
  const { language, toml } = opening.groups ?? {};
  const rest = text.slice(opening[0].length);
  const linesBefore = opening[0].split("\n").length - 1;
  const closing = (toml ? /^\+{3,}[ \t]*$\n?/m : /^(?:-{3,}|\.{3})[ \t]*$\n?/m).exec(rest);
  if (!closing) {
    throw new SourceError(place, `its front matter never ends (it opens at line ${linesBefore})`);
  }
  const head = rest.slice(0, closing.index);
  return {
    fields: parseFields(head, toml ? "toml" : language || "yaml", place, { report, linesBefore }),
    body: rest.slice(closing.index + closing[0].length),
  };
}

/** Hexo needs no opening line. Its fields end at dashes, or at semicolons if they are JSON. */
function splitAsHexo(text: string, place: string, report?: ImportReport): Document {
  const none = { fields: undefined, body: text };
  if (!/^\s*(?:;{3,}\n\s*)?"?[\w-]+"? ?:/.test(text)) return none;
  const closing = /\n(?:-{3,}|(;{3,}))[ \t]*(?:\n|$)/.exec(text);
  const head = text.slice(0, closing?.index ?? 0).replace(/^\s*;+/, "");
  // Without one of these, the dashes are a rule, or the line under a heading.
  if (!closing || !/^ *"?(?:title|date|layout|tags|published)"? ?:/m.test(head)) return none;
  try {
    const fields = closing[1]
      ? parseFields(`{${head}}`, "json", place)
      : parseFields(head, "yaml", place, { report });
    return { fields, body: text.slice(closing.index + closing[0].length) };
  } catch (error) {
    // Without a second field, it is prose that happens to start like one.
    if (!/\n *"?[\w-]+"? ?:/.test(head.trim())) return none;
    throw error;
  }
}

export function parseFields(
  text: string,
  language: string,
  place: string,
  { report, linesBefore = 0 }: Options = {},
): Fields {
  const name = language.toLowerCase();
  const parse = Object.hasOwn(PARSERS, name) && PARSERS[name];
  if (!parse) throw new SourceError(place, `front matter in ${language} cannot be read`);
  if (Buffer.byteLength(text) > limits.frontMatterBytes) {
    throw new SourceError(
      place,
      `its front matter is larger than ${sizeOf(limits.frontMatterBytes)}`,
    );
  }
  try {
    const value = parse(text, place, (message) => report?.note(message, place)) ?? {};
    checkExtent(value, place);
    if (isObject(value)) return fieldsOf(value);
    throw new SourceError(
      place,
      `its front matter, from line ${linesBefore + 1}, must be keys with values`,
    );
  } catch (error) {
    if (error instanceof SourceError) throw error;
    const [cause = ""] = rootCause(error).message.split(/:?\n/);
    if (/call stack|stack space|nested/.test(cause)) throw tooDeep(place);
    // The parser counts lines from the first field, not from the top of the file.
    const fault = cause.replace(/ at line \d+, column \d+$| \(\d+:\d+\)$/, "");
    const line = Math.min(lineOf(error), text.trimEnd().split("\n").length) + linesBefore;
    throw new SourceError(
      place,
      `its front matter is not valid ${language.toUpperCase()} at line ${line} (${fault})`,
    );
  }
}

/** Where yaml, smol-toml or acorn found a fault. */
function lineOf(error: unknown): number {
  const { linePos, line, loc } = error as {
    linePos?: { line: number }[];
    line?: number;
    loc?: { line: number };
  };
  return linePos?.[0]?.line ?? line ?? loc?.line ?? 1;
}

/** Refuses too much depth, and YAML aliases that repeat a few lines into something huge. */
function checkExtent(fields: unknown, place: string): void {
  let room = 100 * limits.frontMatterBytes;
  const visit = (value: unknown, depth: number): void => {
    room -= typeof value === "string" ? value.length + 20 : 20;
    if (room < 0) throw new SourceError(place, "its front matter repeats too much through aliases");
    if (typeof value !== "object" || value === null) return;
    if (depth === limits.importNesting) throw tooDeep(place);
    for (const each of Object.values(value)) visit(each, depth + 1);
  };
  visit(fields, 0);
}
