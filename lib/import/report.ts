import type { PostStatus } from "../../db/schema";
import { countOf } from "../helpers/text";

const EXAMPLES_PER_NOTE = 10;
const QUOTED_CHARACTERS = 200;

/** One kind of thing that an import skipped or guessed, with the first places where it did. */
export interface Note {
  readonly message: string;
  count: number;
  /** How many examples it was given. */
  lines: number;
  /** Keyed by subject, so that one repeated case does not crowd out the others. */
  readonly examples: Map<string, string>;
}

/** What an import did. Its size does not grow with the source. */
export class ImportReport {
  readonly added: Record<PostStatus, number> = { published: 0, draft: 0, archived: 0 };
  /** Posts that the blog already had, or that the source gave twice. */
  skipped = 0;
  /** How many of the `added` are pages. */
  pages = 0;
  readonly notes: Note[] = [];

  /** @param onExample Gets every example, of which the report itself keeps only the first few. */
  constructor(private readonly onExample?: (message: string, example: string) => void) {}

  get totalAdded(): number {
    return Object.values(this.added).reduce((sum, count) => sum + count);
  }

  /** Counts one case of `message`, which is a fixed text: what varies goes in `example`. */
  note(message: string, example: string, subject = example): void {
    const note = this.noteFor(message);
    note.count += 1;
    note.lines += 1;
    this.onExample?.(message, example);
    if (note.examples.size < EXAMPLES_PER_NOTE && !note.examples.has(subject)) {
      note.examples.set(subject, example);
    }
  }

  /** Counts `count` cases of `message` under one example, such as the comments of one post. */
  noteMany(message: string, example: string, count: number): void {
    if (count === 0) return;
    this.note(message, example);
    const note = this.noteFor(message);
    note.count += count - 1;
  }

  private noteFor(message: string): Note {
    const known = this.notes.find((note) => note.message === message);
    if (known) return known;
    const note: Note = { message, count: 0, lines: 0, examples: new Map() };
    this.notes.push(note);
    return note;
  }
}

/** A user's text, truncated for a message. */
export function quote(text: string): string {
  const half = QUOTED_CHARACTERS / 2;
  const isShort = text.length <= QUOTED_CHARACTERS;
  const shown = isShort ? text : `${text.slice(0, half)}…${text.slice(-half)}`;
  return JSON.stringify(shown);
}

/** File names and parsers' messages may contain anything, including terminal escape sequences. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\uFFFD");
}

/** The summary that ends an import. */
export function describeReport(report: ImportReport, { dryRun = false } = {}): string {
  return [
    describeTotal(report, { dryRun }),
    ...(dryRun ? ["This was a dry run: the blog is unchanged."] : []),
    ...report.notes.flatMap(describeNote),
  ].join("\n");
}

/** The summary's first line. */
export function describeTotal(
  { added, totalAdded, pages }: ImportReport,
  { dryRun = false } = {},
): string {
  const statuses = Object.entries(added)
    .filter(([, count]) => count > 0)
    .map(([status, count]) => `${count.toLocaleString("en")} ${status}`);
  const what =
    countOf(totalAdded - pages, "post") + (pages > 0 ? ` and ${countOf(pages, "page")}` : "");
  const total = `${dryRun ? "Would import" : "Imported"} ${what}`;
  return statuses.length > 0 ? `${total}: ${statuses.join(", ")}.` : `${total}.`;
}

export function headingOf({ message, count }: Note): string {
  return `${message} (${count.toLocaleString("en")}):`;
}

function describeNote(note: Note): string[] {
  const rest = note.lines - note.examples.size;
  return [
    headingOf(note),
    ...[...note.examples.values()].map((example) => `  ${printable(example)}`),
    ...(rest > 0 ? [`  and ${rest.toLocaleString("en")} more`] : []),
  ];
}
