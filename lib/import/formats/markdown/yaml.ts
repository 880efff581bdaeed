import { FAILSAFE_SCHEMA, load, type Type, types } from "js-yaml";
import { isMap, isScalar, parseDocument, type YAMLMap } from "yaml";
import { flagOf } from "../../reading/loose";

/** Says how an odd header was read, in a fixed text. */
export type Warn = (message: string) => void;

/** Slips that leave no doubt about what was meant. Each is mended only if the text is not YAML. */
const REPAIRS: [string, (text: string) => string][] = [
  [
    "Read the tabs that indent front matter as spaces",
    (text) => text.replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "  ")),
  ],
  [
    "Read front matter that lacks a space after a colon",
    (text) => text.replace(/^([a-z]\w*):(?=\S)(?!\/\/)/gim, "$1: "),
  ],
  [
    "Read a title or description that needed quotes as plain text",
    (text) =>
      text.replace(TEXT_FIELD, (line, key: string, value: string) =>
        NEEDS_QUOTES.test(value) ? `${key}: ${JSON.stringify(value.trim())}` : line,
      ),
  ],
];
const TEXT_FIELD = /^((?:sub)?title|description|summary|excerpt): +(\S.*)$/gim;
/** A colon in plain text, a sign that YAML reserves, or words that follow a bracket or a quotation. */
const NEEDS_QUOTES = /^(?:[^"'[{|>#&!].*:(?: |$)|[@`%]|(?:\[[^\]]*\]|"[^"\\]*") *[^\s#])/;

/** Every value stays text, so that a title of 1.10 keeps its zero and a date its zone. */
export function readYaml(text: string, warn: Warn): unknown {
  try {
    return readEitherWay(text, warn);
  } catch (fault) {
    let repaired = text;
    const messages = REPAIRS.flatMap(([message, repair]) => {
      const before = repaired;
      repaired = repair(before);
      return repaired === before ? [] : message;
    });
    if (repaired === text) throw fault;
    const value = readEitherWay(repaired, warn);
    for (const message of messages) warn(message);
    return value;
  }
}

/** `yaml` follows the specification. The engines' own libraries allow more, as js-yaml does. */
function readEitherWay(text: string, warn: Warn): unknown {
  const document = parseDocument(text, {
    schema: "failsafe",
    customTags: ["null"],
    merge: true,
    uniqueKeys: false,
    logLevel: "error",
  });
  const [fault] = document.errors;
  if (!fault) {
    if (isMap(document.contents)) settleRepeatedKeys(document.contents, warn);
    return document.toJS();
  }
  try {
    return load(text, { schema: TEXT_SCHEMA });
  } catch {
    throw fault;
  }
}

declare module "js-yaml" {
  const types: Record<"null" | "merge", Type>;
}
const TEXT_SCHEMA = FAILSAFE_SCHEMA.extend({ implicit: [types.null, types.merge] });

const HIDING_VALUES = new Map([
  ["draft", true],
  ["published", false],
]);

/** The last of a repeated key wins, as in Jekyll, unless an earlier one hides the post. */
function settleRepeatedKeys(map: YAMLMap, warn: Warn): void {
  const seen = new Map<string, unknown>();
  let isRepeated = false;
  for (const pair of map.items) {
    const key = String(pair.key);
    const earlier = seen.get(key);
    if (key !== "<<" && seen.has(key)) isRepeated = true;
    const hides = HIDING_VALUES.get(key);
    if (hides !== undefined && isScalar(earlier) && flagOf(earlier.value) === hides) {
      pair.value = earlier;
    }
    seen.set(key, pair.value);
  }
  if (isRepeated) warn("Found a key twice in front matter, and used one value");
}
