import type { Source } from "../source";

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

/** Recognises one engine's export, and gives its reader. */
export type Format = (input: Input) => Promise<Source | undefined>;

/** Those of the input's files whose path and first lines match. A file named by itself may have any name. */
export async function filesLike(input: Input, path: RegExp, start: RegExp): Promise<string[]> {
  const found: string[] = [];
  for (const file of input.files) {
    const isNamedRight = !input.isFolder || path.test(file);
    if (isNamedRight && start.test(await input.startOf(file))) found.push(file);
  }
  return found;
}
