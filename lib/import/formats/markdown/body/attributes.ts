// The attributes that kramdown and Hugo let an author give to a block or a link. Classes and styles
// mean nothing here. An id stays, since links lead to it.

import type { Conversion } from "./context";

const NAMED = String.raw`[.#][\w:-]+(?![\w:-])|[\w-]+=(?:"[^"\n]*"|'[^'\n]*'|[^\s"'{}]+(?![^\s"'{}]))`;
const LIST = `(?:[ ,]{0,9}(?:${NAMED})){1,20} {0,9}`;
/** kramdown's may also name a list that is defined elsewhere, or define one. */
const KRAMDOWN_LIST = String.raw`\{:(?:[\w-]+:)?(?: {0,9}(?:${NAMED}|[\w-]+(?![\w=-]))){0,20} {0,9}\}`;

const CONTENTS = /^ {0,3}(?:[-*+]|\d+\.) .*\n(?:\{:.*\}\n)? {0,9}\{: ?toc\b[^{}\n]*\}[ \t]*$/gm;
const COMMENT = /\{::comment\}[\s\S]*?(?:\{:\/(?:comment)?\}|$)/g;
const EXTENSION = /\{::(?:options|nomarkdown)\b[^{}\n]*\}|\{:\/(?:nomarkdown)?\}/g;
const ABBREVIATION = /^\*\[[^\]\n]+\]:.*$/gm;
const KRAMDOWN = new RegExp(
  String.raw`(?=\{:)(?<=[)\]*_>}\0]|^[ \t>]{0,40}(?:(?:[-*+]|\d{1,9}\.) )?)${KRAMDOWN_LIST}|${KRAMDOWN_LIST}(?=[ \t]*$)`,
  "gm",
);
const HUGO = new RegExp(String.raw`(?=\{)(?<=^[ >]{0,40}|\))\{${LIST}\}(?=[ \t]*$)`, "gm");
const ON_HEADING = new RegExp(
  String.raw`(?= ?\{)(?<=^#{1,6} .{1,300}) ?\{(${LIST})\}[ \t]*$`,
  "gm",
);

export function withoutKramdown(text: string, { note }: Conversion): string {
  const dropping = (message: string) => (source: string) => {
    note(message, source);
    return "";
  };
  return text
    .replace(COMMENT, dropping("Left out a template's comment"))
    .replace(ABBREVIATION, dropping("Left out what an abbreviation stands for"))
    .replace(EXTENSION, "")
    .replace(CONTENTS, "")
    .replace(/^(#{1,6} .*)\n\{: ?(#[\w-]+)[^{}\n]*\}$/gm, "$1 {$2}")
    .replace(KRAMDOWN, anchorFor);
}

export function withoutAttributes(text: string, { engine }: Conversion): string {
  const plain = text.replace(ON_HEADING, (list) => ` ${anchorFor(list)}`.trimEnd());
  return engine === "hugo" ? plain.replace(HUGO, anchorFor) : plain;
}

function anchorFor(list: string): string {
  const id = /(?:[{\s:]#|\bid=["']?)([\w-]+)/.exec(list.replace(/(?<!id=)"[^"]*"/g, ""))?.[1];
  return id ? `<a id="${id}"></a>` : "";
}
