import { UserError } from "../helpers/errors";
import { limits } from "../helpers/limits";
import type { CheckedPostRecord } from "../models/post-record";
import { type ImportReport, printable } from "./report";

/** One post, as a reader hands it to the writer. */
export interface SourcePost {
  readonly record: CheckedPostRecord;
  /** Where the user can find it, such as "line 12". */
  readonly place: string;
  /** Identifies the post across imports, if the source can. Otherwise its content identifies it. */
  readonly identity?: string;
}

/** A reader of one format. It notes in `report` whatever it skips or guesses. */
export type Source = (report: ImportReport) => AsyncIterable<SourcePost> | Iterable<SourcePost>;

/** A fault at one place in a source. */
export class SourceError extends UserError {
  constructor(
    readonly place: string,
    readonly fault: string,
  ) {
    super(printable(`${place}: ${fault}.`));
  }
}

export function tooDeep(place: string): SourceError {
  return new SourceError(place, `it is nested more than ${limits.importNesting} levels deep`);
}
