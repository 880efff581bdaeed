import { readDate } from "../../reading/dates";
import { type Fields, plainKey, textOf } from "../../reading/loose";
import { quote } from "../../report";
import { SourceError } from "../../source";
import type { Tree } from "./tree";

/** A key at the start of a line, in YAML, TOML or JSON. */
const KEY = /^[\s{]*["']?([\w-]+)["']?\s*[:=]/;

/** Refuses a date that cannot be read, by the key and the line that the file has it under. */
export async function checkDates(
  dates: readonly (string | undefined)[],
  tree: Tree,
  { file, fields }: { readonly file: string; readonly fields: Fields },
): Promise<void> {
  for (const date of dates.filter((each) => each !== undefined)) {
    const reading = readDate(date, "UTC");
    if ("instant" in reading) continue;
    const keys = Object.keys(fields).filter(
      (key) => !/^(?:title|slug)$/.test(key) && textOf(fields[key])?.includes(date),
    );
    const written = (await tree.text(file)).split("\n").map((line) => KEY.exec(line)?.[1] ?? "");
    const index = written.findIndex((key) => keys.includes(plainKey(key)));
    const subject =
      index >= 0
        ? `${written[index]} ${quote(date)} at line ${index + 1}`
        : `${keys[0] ?? "the date"} ${quote(date)}${keys[0] ? "" : " in its name"}`;
    throw new SourceError(file, `${subject} ${reading.fault}`);
  }
}
