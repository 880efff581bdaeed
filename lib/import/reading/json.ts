import { limits } from "../../helpers/limits";
import { SourceError, tooDeep } from "../source";

export function parseJson(json: string, place: string): unknown {
  endOfJson(json, place);
  try {
    return JSON.parse(json);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new SourceError(place, `not valid JSON (${error.message})`);
  }
}

/** Where the object or list at the start of `text` ends. Refuses deep nesting before any parser sees it. */
export function endOfJson(text: string, place: string): number {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') index = endOfString(text, index);
    else if ((character === "{" || character === "[") && ++depth > limits.importNesting)
      throw tooDeep(place);
    else if ((character === "}" || character === "]") && --depth === 0) return index + 1;
  }
  return text.length;
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
