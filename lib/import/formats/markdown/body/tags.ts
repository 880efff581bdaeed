// What the template languages have in common: tags, some of which come in pairs round a text.
// Each language finds its own tags and says what they become.

import { limits } from "../../../../helpers/limits";
import { whyRestricted } from "../../../reading/restricted";
import { tooDeep } from "../../../source";
import type { Conversion } from "./context";

/** One tag, as its language found it. */
export interface Token {
  readonly index: number;
  readonly source: string;
  readonly name: string;
  /** Its arguments, as they are written. */
  readonly given: string;
  /** An `opening` that nothing closes counts as `single`. */
  readonly role: "opening" | "closing" | "single";
}

export interface Tag extends Pick<Token, "source" | "name" | "given"> {
  /** Whether it has its lines to itself. */
  readonly isAlone: boolean;
  /** Whether it stands in HTML, where Markdown would not be read. */
  readonly isInHtml: boolean;
  /** Whether it starts the destination of a link or an image. */
  readonly startsAddress: boolean;
  /** For a pair, converts the text between the two. */
  readonly inner: (() => string) | undefined;
  /** For a pair, the text between the two as it is written. */
  readonly rawInner: string | undefined;
}

/** Text within the line, a block of its own, or undefined to leave the tag as it is. */
export type Replacement = string | { readonly block: string } | undefined;
export type Replace = (tag: Tag, conversion: Conversion) => Replacement;

/** Tags that lock nothing once they are converted, whatever their arguments say. */
const UNDERSTOOD = /^(?:if|unless|assign|set|capture|comment|#|highlight|code|codeblock)$/;
const LONGEST_MARGIN = 100;
/** What may come before a block on its line: indentation, quotation marks and a list's marker. */
const MARGIN = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?/;
const BEFORE_ADDRESS = /(?:\]\( ?<?|\]: +<?|=["']?)$/;

export function replaceTags(
  text: string,
  tokens: readonly Token[],
  replace: Replace,
  conversion: Conversion,
): string {
  const closings = pair(tokens);
  const placeOf = placesIn(text);

  /** Converts the text from `start` to `end`, whose first token is at `first`. */
  function convert(start: number, end: number, first: number, depth: number): string {
    if (depth > limits.importNesting) throw tooDeep(conversion.file);
    const output = new Output();
    let done = start;
    for (let at = first, token = tokens[at]; token && token.index < end; token = tokens[++at]) {
      const [next, last] = [at + 1, closings.get(at) ?? at];
      const closing = tokens[last] ?? token;
      const [innerStart, innerEnd, after] = [endOf(token), closing.index, endOf(closing)];
      const { margin, startsLine, isInHtml } = placeOf(token.index);
      const isPair = closing !== token;
      const inner = () => convert(innerStart, innerEnd, next, depth + 1);
      const tag: Tag = {
        ...token,
        given: conversion.shield.reveal(token.given),
        isAlone: startsLine && /^[ \t]*(?:\n|$)/.test(text.slice(after, after + LONGEST_MARGIN)),
        isInHtml: isInHtml || conversion.isHtml,
        startsAddress: BEFORE_ADDRESS.test(text.slice(Math.max(token.index - 9, 0), token.index)),
        inner: isPair ? () => unindented(inner(), margin) : undefined,
        rawInner: isPair ? unindented(text.slice(innerStart, innerEnd), margin) : undefined,
      };
      const result = token.role === "closing" ? undefined : replace(tag, conversion);
      hideIfRestricted(tag, result, conversion);
      output.add(text.slice(done, token.index));
      if (typeof result === "object") output.addBlock(result.block, margin, startsLine);
      else if (result !== undefined) output.add(isPair ? indented(result, margin) : result);
      else output.add(token.source + (isPair ? inner() + closing.source : ""));
      [at, done] = [last, after];
    }
    output.add(text.slice(done, end));
    return output.toString();
  }
  return convert(0, text.length, 0, 0);
}

function hideIfRestricted(tag: Tag, result: Replacement, { hide }: Conversion): void {
  if (!tag.name || (result !== undefined && UNDERSTOOD.test(tag.name))) return;
  // An include goes by the name of its file.
  const file = /^(?:include|render)/.test(tag.name) ? /[\w./-]+/.exec(tag.given)?.[0] : undefined;
  const reason = whyRestricted(file ?? tag.name, tag.given, tag.inner !== undefined);
  if (reason) hide?.(reason);
}

function endOf({ index, source }: Token): number {
  return index + source.length;
}

/** For each opening tag that is closed, the position of the tag that closes it. */
function pair(tokens: readonly Token[]): Map<number, number> {
  const closings = new Map<number, number>();
  const open: number[] = [];
  const openByName = new Map<string, number[]>();
  for (const [at, { name, role }] of tokens.entries()) {
    const namesakes = openByName.get(name) ?? [];
    openByName.set(name, namesakes);
    if (role === "opening") {
      open.push(at);
      namesakes.push(at);
    }
    const opening = role === "closing" ? namesakes.at(-1) : undefined;
    if (opening === undefined) continue;
    closings.set(opening, at);
    for (const each of open.splice(open.lastIndexOf(opening))) {
      openByName.get(tokens[each]?.name ?? "")?.pop();
    }
  }
  return closings;
}

/** Describes what comes before a position, on its line and in its paragraph. Positions must ascend. */
function placesIn(text: string) {
  const endOfLine = (start: number): number => text.indexOf("\n", start) + 1 || Infinity;
  let [paragraph, line, nextLine] = [0, 0, endOfLine(0)];
  return (index: number): { margin: string; startsLine: boolean; isInHtml: boolean } => {
    for (; nextLine <= index; nextLine = endOfLine(line)) {
      if (!text.slice(line, nextLine).trim()) paragraph = nextLine;
      line = nextLine;
    }
    const from = (start: number) => text.slice(start, Math.min(index, start + LONGEST_MARGIN));
    const margin = MARGIN.exec(from(line))?.[0] ?? "";
    return {
      margin,
      startsLine: line + margin.length === index,
      isInHtml: [paragraph, line].some((start) => /^\s*<[a-z]+[\s>]/.test(from(start))),
    };
  };
}

/** What the lines after the first need, to stay in the same list item or quotation. */
function continuing(margin: string): string {
  return margin.replace(/[^\s>]/g, " ");
}

function indented(text: string, margin: string): string {
  return text.replaceAll("\n", `\n${continuing(margin)}`);
}

function unindented(text: string, margin: string): string {
  return margin ? text.replaceAll(`\n${continuing(margin)}`, "\n") : text;
}

/** Joins text and blocks, with one blank line on each side of a block. */
class Output {
  private readonly pieces: string[] = [];
  /** The margin of the block that was added last, until some text follows it. */
  private blockMargin: string | undefined;

  add(text: string): void {
    if (this.blockMargin === undefined) {
      if (text) this.pieces.push(text);
      return;
    }
    const spaces = text.length - text.trimStart().length;
    const lineStart = text.slice(0, spaces).lastIndexOf("\n") + 1;
    const rest = lineStart > 0 ? text.slice(lineStart) : this.blockMargin + text.trimStart();
    if (lineStart === 0 && spaces === text.length) return;
    this.pieces.push(`\n${this.blockMargin.trimEnd()}\n`, rest);
    this.blockMargin = undefined;
  }

  addBlock(block: string, margin: string, startsLine: boolean): void {
    const isFirstInItem = startsLine && margin !== continuing(margin);
    // A quotation's own marks have been added already, and make its blank line.
    const opening = isFirstInItem ? "" : `\n${continuing(margin)}`;
    if (startsLine && margin.includes(">")) this.pieces.push(opening);
    else if (!isFirstInItem) {
      while (this.pieces.at(-1)?.trim() === "") this.pieces.pop();
      this.pieces.push(this.pieces.pop()?.trimEnd() ?? "");
      this.pieces.push(`\n${continuing(margin).trimEnd()}${opening}`);
    }
    this.pieces.push(indented(withoutBlankEnds(block), margin));
    this.blockMargin = continuing(margin);
  }

  toString(): string {
    return this.pieces.join("") + (this.blockMargin === undefined ? "" : "\n");
  }
}

/** Keeps the first line's indentation. */
export function withoutBlankEnds(text: string): string {
  return text.replace(/^\s*\n/, "").trimEnd();
}
