import { CsvError, parse } from "csv-parse/sync";
import { type Fields, fieldsOf } from "../../reading/loose";
import { SourceError } from "../../source";

/** The header, and the separator after or before its first column, which a spreadsheet may change. */
export const HEADER = /^(?:.*?([,;\t]))??["' ]*post[_ ]?id["' ]*([,;\t]|$)/im;

export interface Row {
  readonly fields: Fields;
  readonly place: string;
}

/** The rows of posts.csv, whose columns vary. */
export function rowsIn(csv: string, file: string): Row[] {
  const header = HEADER.exec(csv);
  if (!header) throw new SourceError(file, "it has no post_id column");
  try {
    const records = parse<{ record: Fields; info: { lines: number } }>(csv, {
      columns: true,
      info: true,
      delimiter: header[2] || header[1] || ",",
      from_line: csv.slice(0, header.index).split("\n").length,
      relax_quotes: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
      trim: true,
    });
    return records.map(({ record, info }) => ({
      fields: fieldsOf(record),
      place: `${file}, line ${info.lines}`,
    }));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new SourceError(file, `not valid CSV (${error.message})`);
  }
}
