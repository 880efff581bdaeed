import { limits } from "../../helpers/limits";
import { countOf } from "../../helpers/text";
import { SourceError, tooDeep } from "../source";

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
  /** The number of keys so far in each object or list that is open. */
  const keys: number[] = [];
  let values = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') index = endOfString(text, index);
    else if (character === "{" || character === "[") {
      if (keys.push(0) > limits.importNesting) throw tooDeep(place);
      values++;
    } else if (character === "}" || character === "]") {
      if (keys.pop() !== undefined && keys.length === 0) return index + 1;
    } else if (character === ",") values++;
    else if (character === ":" && keys.length > 0) {
      const count = (keys.pop() ?? 0) + 1;
      keys.push(count);
      if (count > limits.jsonKeys) {
        throw tooMany(`an object has more than ${countOf(limits.jsonKeys, "key")}`, index);
      }
    }
    if (values > maxValues) throw tooMany(`it has more than ${countOf(maxValues, "value")}`, index);
  }
  return text.length;

  function tooMany(fault: string, index: number): SourceError {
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
