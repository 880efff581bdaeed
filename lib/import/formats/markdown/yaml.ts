import { CST, isMap, isScalar, Lexer, parseDocument, type YAMLError, type YAMLMap } from "yaml";
import { limits } from "../../../helpers/limits";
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

const OPTIONS: Parameters<typeof parseDocument>[1] = {
  schema: "failsafe",
  customTags: ["null"],
  merge: true,
  uniqueKeys: false,
  logLevel: "error",
};

/** `yaml` follows the specification. The engines' own libraries allow more, and so does this. */
function readEitherWay(text: string, warn: Warn): unknown {
  let document = parseDocument(text, OPTIONS);
  const [fault] = document.errors;
  if (fault) {
    const indented = withRunOnLinesIndented(text);
    document = parseDocument(indented, { ...OPTIONS, prettyErrors: false });
    if (!document.errors.every((error) => isAllowed(error, indented))) throw fault;
  }
  if (isMap(document.contents)) settleRepeatedKeys(document.contents, warn);
  return document.toJS();
}

/** The engines allow a very long key, and a comment straight after a quote or a bracket. */
function isAllowed({ code, pos: [at] }: YAMLError, text: string): boolean {
  if (code === "KEY_OVER_1024_CHARS") return true;
  return code === "MISSING_CHAR" && /^["'[\]{},]#/.test(text.slice(at - 1, at + 1));
}

/** The engines let a value in quotes or brackets go on at the margin. The specification does not. */
function withRunOnLinesIndented(text: string): string {
  let [done, rest] = ["", text];
  for (let start = firstOpening(rest); start >= 0; start = firstOpening(rest)) {
    const end = start + lengthOfValue(rest.slice(start));
    const before = rest.slice(0, start);
    // As far in as the value starts, but not so far that a few lines grow into something huge.
    const depth = Math.min(start - before.lastIndexOf("\n"), 2 * limits.importNesting);
    done += before + rest.slice(start, end).replaceAll("\n", `\n${" ".repeat(depth)}`);
    rest = rest.slice(end);
  }
  return done + rest;
}

function firstOpening(text: string): number {
  for (const { type, start } of tokensOf(text)) {
    if (/quoted|^flow-.*-start$/.test(type)) return start;
  }
  return -1;
}

/** Of the quoted or bracketed value that `text` starts with. By itself, it needs no indentation. */
function lengthOfValue(text: string): number {
  let open = 0;
  for (const { type, end } of tokensOf(text)) {
    open += Number(/^flow-.*-start$/.test(type)) - Number(/^flow-(?:map|seq)-end$/.test(type));
    if (open === 0) return end;
  }
  return text.length;
}

function* tokensOf(text: string): Generator<{ type: string; start: number; end: number }> {
  let [end, isText] = [0, false];
  for (const token of new Lexer().lex(text)) {
    // The lexer adds marks of its own, one of which announces plain text or a block of it.
    const isMark: boolean = !isText && [CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token);
    const type = isText ? "text" : (CST.tokenType(token) ?? "");
    isText = isMark && token === CST.SCALAR;
    if (isMark) continue;
    end += token.length;
    yield { type, start: end - token.length, end };
  }
}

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
