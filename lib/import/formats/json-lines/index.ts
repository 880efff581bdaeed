import { parseJson } from "../../reading/json";
import { readLines } from "../../reading/lines";
import { readRecord } from "../../reading/read-record";
import { type ImportReport, quote } from "../../report";
import { SourceError, type SourcePost } from "../../source";

/** Reads one post record from each line that is not blank. */
export async function* readJsonLines(
  chunks: AsyncIterable<Buffer>,
  report: ImportReport,
): AsyncGenerator<SourcePost> {
  for await (const { text, place } of readLines(chunks, report)) {
    const json = text.trim();
    if (json !== "") yield readRecord(parse(json, place), place, report);
  }
}

function parse(json: string, place: string): unknown {
  if (!json.startsWith("{") || json === "{") {
    const rule = 'each line must hold one whole post, such as {"title":"Hello"}';
    throw new SourceError(place, `${rule}, but this one is ${quote(json)}`);
  }
  return parseJson(json, place);
}
