import { limits } from "../../helpers/limits";
import { countOf } from "../../helpers/text";
import { SourceError, tooDeep } from "../source";

/**
 * The keys that have followed one sequence of keys. Objects that start with the same keys share a
 * path in this tree, as they share memory once parsed, so a table's columns count only once.
 */
type NextKeys = Map<string, NextKeys>;

export function parseJson(json: string, place: string, maxValues?: number): unknown {
  endOfJson(json, place, maxValues);
  try {
    return JSON.parse(json);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new SourceError(place, `not valid JSON (${error.message})`);
  }
}

/**
 * Where the object or list at the start of `text` ends. Refuses too much depth or too many parts
 * before any parser sees them: the three bytes of `{},` take twenty times as much memory.
 */
export function endOfJson(
  text: string,
  place: string,
  maxValues: number = limits.jsonValues,
): number {
  const noKeys: NextKeys = new Map();
  /** How far each object or list that is open has come in the tree of keys. */
  const open: NextKeys[] = [];
  let [values, keys, lastString] = [0, 0, 0];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      lastString = index;
      index = endOfString(text, index);
    } else if (character === "{" || character === "[") {
      if (open.push(noKeys) > limits.importNesting) throw tooDeep(place);
      values++;
    } else if (character === "}" || character === "]") {
      if (open.pop() && open.length === 0) return index + 1;
    } else if (character === ",") values++;
    else if (character === ":") {
      addKey(text.slice(lastString, index));
      lastString = index;
    }

    if (values > maxValues) throw tooMany(countOf(maxValues, "value"), index);
    if (keys > limits.jsonKeys) throw tooMany(countOf(limits.jsonKeys, "different key"), index);
  }
  return text.length;

  function addKey(key: string): void {
    const known = open.pop();
    if (!known) return;
    const next: NextKeys = known.get(key) ?? new Map();
    if (!known.has(key)) keys++;
    known.set(key, next);
    open.push(next);
  }

  function tooMany(count: string, index: number): SourceError {
    const fault = `it has more than ${count}`;
    // A line of JSON Lines has its number in `place` already.
    if (/^line \d+$/.test(place)) return new SourceError(place, fault);
    return new SourceError(place, `${fault}, by line ${lineAt(text, index)} of its JSON`);
  }
}

function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = 0; at < index; at++) if (text[at] === "\n") line++;
  return line;
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
