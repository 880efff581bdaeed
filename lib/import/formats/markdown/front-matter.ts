import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { rootCause } from "../../../helpers/errors";
import { limits } from "../../../helpers/limits";
import { sizeOf } from "../../../helpers/text";
import { endOfJson, parseJson } from "../../reading/json";
import { type Fields, fieldsOf, isObject } from "../../reading/loose";
import { SourceError, tooDeep } from "../../source";
import { literalsIn } from "./javascript";

export interface Document {
  /** The fields, by normalised key. Undefined if the file has no front matter. */
  readonly fields: Fields | undefined;
  readonly body: string;
}

type Parse = (text: string, place: string) => unknown;

/** Every value stays text, so that a title of 1.10 keeps its zero and a date its zone. */
const readYaml: Parse = (text) =>
  parseYaml(text, {
    schema: "failsafe",
    customTags: ["null"],
    merge: true,
    uniqueKeys: false,
    logLevel: "error",
  });

const PARSERS: Partial<Record<string, Parse>> = {
  yaml: readYaml,
  yml: readYaml,
  toml: (text) => parseToml(text, { integersAsBigInt: "asNeeded" }),
  json: parseJson,
  js: literalsIn,
  javascript: literalsIn,
  node: literalsIn,
};

const OPENING = /^\s*(?:-{3,}[ \t]*(?<language>\w*)|(?<toml>\+{3,}))[ \t]*\n/;

export function splitFrontMatter(text: string, place: string): Document {
  const opening = OPENING.exec(text);
  if (!opening) {
    if (!/^\s*\{\s*"/.test(text)) return { fields: undefined, body: text };
    const end = endOfJson(text, place);
    return { fields: parseFields(text.slice(0, end), "json", place), body: text.slice(end) };
  }
  const { language, toml } = opening.groups ?? {};
  const rest = text.slice(opening[0].length);
  const closing = (toml ? /^\+{3,}[ \t]*$\n?/m : /^(?:-{3,}|\.{3})[ \t]*$\n?/m).exec(rest);
  if (!closing) throw new SourceError(place, "its front matter never ends");
  return {
    fields: parseFields(rest.slice(0, closing.index), toml ? "toml" : language || "yaml", place),
    body: rest.slice(closing.index + closing[0].length),
  };
}

export function parseFields(text: string, language: string, place: string): Fields {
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
    const value = parse(text, place) ?? {};
    if (isDeeperThan(limits.importNesting, value)) throw tooDeep(place);
    if (isObject(value)) return fieldsOf(value);
    throw new SourceError(place, "its front matter must be keys with values");
  } catch (error) {
    if (error instanceof SourceError) throw error;
    const [cause = ""] = rootCause(error).message.split(/:?\n/);
    if (/call stack|stack space|nested/.test(cause)) throw tooDeep(place);
    throw new SourceError(
      place,
      `its front matter is not valid ${language.toUpperCase()} (${cause})`,
    );
  }
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((each) => isDeeperThan(levels - 1, each));
}
