import { Parser } from "htmlparser2";
import { UserError } from "../../../helpers/errors";
import { limits } from "../../../helpers/limits";
import { sizeOf } from "../../../helpers/text";
import { SourceError, tooDeep } from "../../source";

export interface XmlElement {
  /** In lower case, with WordPress's usual prefix whichever one the file chose. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  /** All the text inside, that of the children too. */
  text: string;
}

const PREFIXES: [namespace: RegExp, prefix: string][] = [
  [/wordpress\.org\/export\/[\d.]+\/?$/, "wp"],
  [/purl\.org\/rss\/1\.0\/modules\/content/, "content"],
  [/purl\.org\/dc\/elements/, "dc"],
];
/** The elements to yield are nested inside <rss> and <channel>. */
const CHANNEL_DEPTH = 2;

/**
 * The children of an export's channel, one at a time. Like WordPress, it tolerates stray
 * ampersands and control characters. It expands no entity that a file declares.
 */
export async function* channelElements(pieces: AsyncIterable<string>): AsyncGenerator<XmlElement> {
  const open: XmlElement[] = [];
  const finished: XmlElement[] = [];
  const prefixes = new Map<string, string>();
  let items = 0;
  let pendingCharacters = 0;
  let openedAt = -1;
  let isComplete = false;
  const place = (): string => `item ${items + 1}`;

  function onopentag(written: string, attributes: Record<string, string>): void {
    if (open.length === 0) learnPrefixes(written, attributes, prefixes);
    if (open.length >= limits.importNesting) throw tooDeep(place());
    const name = written.replace(/^.*(?=:)/, (prefix) => prefixes.get(prefix) ?? prefix);
    const element = { name, attributes, children: [], text: "" };
    if (open.length > CHANNEL_DEPTH) open.at(-1)?.children.push(element);
    open.push(element);
    openedAt = parser.endIndex;
  }

  function ontext(text: string): void {
    for (const element of open.slice(CHANNEL_DEPTH + 1)) element.text += text;
  }

  function onclosetag(name: string, isImplied: boolean): void {
    const isSelfClosing = parser.endIndex === openedAt;
    if (isImplied && !isSelfClosing) {
      throw new SourceError(place(), `<${name}> is never closed: the file is damaged or cut short`);
    }
    const element = open.pop();
    isComplete = open.length === 0;
    if (!element || open.length !== CHANNEL_DEPTH) return;
    finished.push(element);
    pendingCharacters = 0;
    if (element.name === "item") items++;
  }

  const parser = new Parser(
    { onopentag, ontext, onclosetag },
    { xmlMode: true, lowerCaseTags: true },
  );

  for await (const piece of pieces) {
    pendingCharacters += piece.length;
    if (pendingCharacters > limits.xmlItemBytes) {
      throw new SourceError(place(), `it is larger than ${sizeOf(limits.xmlItemBytes)}`);
    }
    parser.write(piece);
    yield* finished.splice(0);
  }
  parser.end();
  if (!isComplete) throw notAnExport();
}

function learnPrefixes(root: string, attributes: object, prefixes: Map<string, string>): void {
  for (const [attribute, namespace] of Object.entries(attributes)) {
    const usual = PREFIXES.find(([pattern]) => pattern.test(namespace))?.[1];
    if (usual) prefixes.set(attribute.toLowerCase().replace("xmlns:", ""), usual);
  }
  if (root !== "rss" || ![...prefixes.values()].includes("wp")) throw notAnExport();
}

function notAnExport(): UserError {
  return new UserError("it is not a WordPress export. Make one with Tools, Export in WordPress.");
}

export function childrenOf({ children }: XmlElement, name: string): XmlElement[] {
  return children.filter((child) => child.name === name);
}

/** The trimmed text of a child, with LF for every line break. Empty if there is no such child. */
export function textIn(element: XmlElement, name: string): string {
  return childrenOf(element, name)[0]?.text.replace(/\r\n?/g, "\n").trim() ?? "";
}
