import { limits } from "../../../helpers/limits";

export interface Shortcode {
  readonly name: string;
  readonly options: string;
  /** Undefined if it is not closed. */
  readonly inner: string | undefined;
  /** Its opening tag, as written. */
  readonly opening: string;
}

const OPENING = /\[([a-z][\w-]{0,100})(?![\w-])([^[\]]*)\]/gi;

/**
 * Replaces the shortcodes that `isKnown`, by WordPress's grammar: a name ends at anything but a word
 * character or a hyphen, `[name /]` encloses nothing, and `[[name]]` is the text `[name]`. Where
 * `expand` gives undefined, the shortcode stays, and those inside it are looked at.
 */
export function replaceShortcodes(
  text: string,
  isKnown: (name: string) => boolean,
  expand: (shortcode: Shortcode) => string | undefined,
): string {
  const closings = closingsIn(text);
  let result = "";
  let done = 0;
  for (const { 0: opening, 1: name = "", 2: options = "", index } of text.matchAll(OPENING)) {
    if (index < done || !isKnown(name)) continue;
    const start = index + opening.length;
    const later = closings.get(name) ?? [];
    while ((later.at(-1) ?? start) < start) later.pop();
    const isAlone = options.endsWith("/") || (text[index - 1] === "[" && text[start] === "]");
    const closing = isAlone ? undefined : later.at(-1);
    const end = closing === undefined ? start : closing + `[/${name}]`.length;
    if (index > done && text[index - 1] === "[" && text[end] === "]") {
      // As an entity, the bracket cannot start a shortcode in a later pass.
      result += text.slice(done, index - 1) + text.slice(index, end).replaceAll("[", "&#91;");
      done = end + 1;
      continue;
    }
    const inner = closing === undefined ? undefined : text.slice(start, closing);
    const html = expand({ name, options: options.replace(/\/$/, ""), inner, opening });
    if (html === undefined) continue;
    result += text.slice(done, index) + html;
    done = end;
    // Such a body will be refused, and galleries could make it far larger still.
    if (result.length > limits.bodyBytes) break;
  }
  return result + text.slice(done);
}

/** The offsets of each name's closing tags, last first. Searching anew would take quadratic time. */
function closingsIn(text: string): Map<string, number[]> {
  const closings = new Map<string, number[]>();
  for (const { 1: name = "", index } of [...text.matchAll(/\[\/([\w-]+)\]/g)].reverse()) {
    const offsets = closings.get(name) ?? [];
    offsets.push(index);
    closings.set(name, offsets);
  }
  return closings;
}
