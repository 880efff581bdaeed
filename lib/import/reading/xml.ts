import { join } from "node:path";
import { Parser } from "htmlparser2";
import { UserError } from "../../helpers/errors";
import { limits } from "../../helpers/limits";
import { sizeOf } from "../../helpers/text";
import { type ImportReport, quote } from "../report";
import type { Input } from "../source";
import { SourceError, tooDeep } from "../source";
import { BAD_BYTES, readText } from "./encoding";
import { bytesAt } from "./files";
import { plainText } from "./html";

export interface XmlElement {
  /** In lower case, with the format's usual prefix whichever one the file chose. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  /** All the text inside, that of the children too. */
  text: string;
}

/** One child of a feed, such as a post. */
export interface FeedElement extends XmlElement {
  readonly place: string;
}

/** An XML format that is one long list of posts. */
export interface FeedFormat {
  /** How many elements enclose the list. */
  readonly depth: number;
  /** The name of a post's element. */
  readonly item: string;
  /** The usual prefix of each namespace, with its colon. */
  readonly prefixes: readonly [namespace: RegExp, prefix: string][];
  /** Whether a file is of this format, by its root and the usual prefixes that the root declares. */
  isRoot(name: string, prefixes: string[]): boolean;
  /** What to say of a file that is not. */
  readonly refusal: string;
}

const CONTROL_CHARACTER = /[^\P{Cc}\t\n\r\x7f-\x9f]/gu;

/**
 * Streams the children of a feed. It tolerates stray ampersands, bad bytes and control characters,
 * which real exports have, and expands no entity that a file declares.
 */
export async function* feedElements(
  input: Input,
  file: string,
  format: FeedFormat,
  report: ImportReport,
): AsyncGenerator<FeedElement> {
  const open: XmlElement[] = [];
  const finished: FeedElement[] = [];
  const prefixes = new Map<string, string>();
  const repairs = new Set<string>();
  const lines = new LineCounter();
  let [items, line, pendingCharacters, openedAt] = [0, 1, 0, -1];
  let [isComplete, hasBadBytes] = [false, false];
  const place = (): string => `${input.isFolder ? `${file}, ` : ""}line ${line}`;
  const refusal = (): UserError =>
    new UserError(`${input.isFolder ? `${file}: ` : ""}${format.refusal}`);

  function onopentag(written: string, attributes: Record<string, string>): void {
    if (open.length <= format.depth) line = lines.lineAt(parser.endIndex);
    if (open.length >= limits.importNesting) throw tooDeep(place());
    for (const [key, value] of Object.entries(attributes)) {
      attributes[key] = repaired(value);
      const usual = key.startsWith("xmlns:") && format.prefixes.find(([uri]) => uri.test(value));
      if (usual) prefixes.set(`${key.slice("xmlns:".length).toLowerCase()}:`, usual[1]);
    }
    const name = written.replace(/^[^:]*:/, (prefix) => prefixes.get(prefix) ?? prefix);
    if (open.length === 0 && !format.isRoot(name, [...prefixes.values()])) throw refusal();
    const element = { name, attributes, children: [], text: "" };
    if (open.length > format.depth) open.at(-1)?.children.push(element);
    open.push(element);
    openedAt = parser.endIndex;
  }

  function repaired(text: string): string {
    if (hasBadBytes && text.includes("\uFFFD")) repairs.add(BAD_BYTES);
    return text.replace(CONTROL_CHARACTER, (character) => {
      repairs.add("Removed control characters");
      // Word processors break lines and pages with these, so they stand between words.
      return /[\v\f]/.test(character) ? " " : "";
    });
  }

  function ontext(written: string): void {
    if (open.length <= format.depth) return;
    const text = repaired(written);
    for (const element of open.slice(format.depth)) element.text += text;
  }

  function onclosetag(name: string, isImplied: boolean): void {
    const isSelfClosing = parser.endIndex === openedAt;
    if (isImplied && !isSelfClosing) {
      throw new SourceError(place(), `<${name}> is never closed: the file is damaged or cut short`);
    }
    const element = open.pop();
    isComplete = open.length === 0;
    if (!element || open.length !== format.depth) return;
    const label =
      element.name === format.item
        ? `${format.item} ${++items} ${quote(plainText(textIn(element, "title")))}`
        : `<${element.name}>`;
    finished.push({ ...element, place: `${place()}, ${label}` });
    for (const repair of repairs) report.note(repair, `${place()}, ${label}`);
    repairs.clear();
    pendingCharacters = 0;
  }

  const parser = new Parser(
    { onopentag, ontext, onclosetag },
    { xmlMode: true, lowerCaseTags: true },
  );
  const pieces = readText(bytesAt(join(input.root, file), input.signal), file, report, {
    declared: /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(await input.startOf(file))?.[1],
    onBadBytes: () => {
      hasBadBytes = true;
    },
  });
  for await (const piece of pieces) {
    pendingCharacters += piece.length;
    if (pendingCharacters > limits.xmlItemBytes) {
      throw new SourceError(place(), `it is larger than ${sizeOf(limits.xmlItemBytes)}`);
    }
    lines.add(piece);
    parser.write(piece);
    yield* finished.splice(0);
  }
  parser.end();
  if (!isComplete) throw refusal();
}

/** Turns offsets in a stream into line numbers, holding only the latest piece. */
class LineCounter {
  private line = 1;
  private offset = 0;
  private uncounted = "";

  add(piece: string): void {
    this.lineAt(Number.POSITIVE_INFINITY);
    this.uncounted = piece;
  }

  lineAt(offset: number): number {
    const passed = this.uncounted.slice(0, Math.max(0, offset - this.offset));
    this.uncounted = this.uncounted.slice(passed.length);
    this.offset += passed.length;
    this.line += passed.split("\n").length - 1;
    return this.line;
  }
}

export function childrenOf({ children }: XmlElement, name: string): XmlElement[] {
  return children.filter((child) => child.name === name);
}

/** The trimmed text of a child, with LF for every line break. Empty if there is no such child. */
export function textIn(element: XmlElement, name: string): string {
  return childrenOf(element, name)[0]?.text.replace(/\r\n?/g, "\n").trim() ?? "";
}

/** The same, copied, which lets V8 free the chunk of the file that a substring would keep alive. */
export function keptTextIn(element: XmlElement, name: string): string {
  return structuredClone(textIn(element, name));
}

/** The HTML that a child holds as text. */
export function htmlIn(element: FeedElement, name: string): string {
  if (childrenOf(element, name)[0]?.children.length) {
    const fault = "its content holds HTML that is neither escaped nor in CDATA";
    throw new SourceError(element.place, fault);
  }
  return textIn(element, name);
}
