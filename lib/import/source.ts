import { UserError } from "../helpers/errors";
import { limits } from "../helpers/limits";
import type { CheckedPostRecord } from "../models/post-record";
import type { OldSite } from "./reading/old-site";
import { type ImportReport, printable } from "./report";

/** What an import was pointed at: one file, or a folder, which may be an unpacked archive. */
export interface Input {
  /** The real path of the folder, or of the file's folder. */
  readonly root: string;
  readonly isFolder: boolean;
  /**
   * Paths from the root, with forward slashes, in order. For a folder, these are the files in its top
   * few levels that could be part of an export: JSON, XML, Atom, CSV and HTML.
   */
  readonly files: readonly string[];
  /** The first lines of one of `files`, without leading space. */
  startOf(file: string): Promise<string>;
  readonly signal: AbortSignal | undefined;
}

/** One post, as a reader hands it to the writer. */
export interface SourcePost {
  readonly record: CheckedPostRecord;
  /** Where the user can find it, such as "line 12". */
  readonly place: string;
  /** Identifies the post across imports, if the source can. Otherwise its content identifies it. */
  readonly identity?: string | undefined;
  /** Set if it comes from another engine. */
  readonly site?: OldSite;
  /** Set if it is only to be looked for among the stored posts, and never added. */
  readonly isLeftOut?: boolean;
}

/** An address of the old site's that was no post's: a feed, or a list of posts. */
export interface OldList {
  /** A whole address, or a path from the host. */
  readonly oldAddress: string;
  /** The name of the tag, category or author that it listed. Without either, it listed every post. */
  readonly tag?: string;
  readonly author?: string;
  readonly isFeed?: boolean;
}

export type SourceItem = SourcePost | OldList;

/** A reader of one format. It notes in `report` whatever it skips or guesses. */
export type Source = (report: ImportReport) => AsyncIterable<SourceItem> | Iterable<SourceItem>;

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
