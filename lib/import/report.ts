import type { PostStatus } from "../../db/schema";
import { countOf } from "../helpers/text";

export const EXAMPLES_PER_NOTE = 10;
const QUOTED_CHARACTERS = 80;

/** One kind of thing that an import skipped or guessed, with the first places where it did. */
export interface Note {
  readonly message: string;
  count: number;
  /** Keyed by subject, so that one repeated case does not crowd out the others. */
  readonly examples: Map<string, string>;
}

/** What an import did. Its size does not grow with the source. */
export class ImportReport {
  readonly added: Record<PostStatus, number> = { published: 0, draft: 0, archived: 0 };
  /** Posts that the blog already had, or that the source gave twice. */
  skipped = 0;
  readonly notes: Note[] = [];

  get totalAdded(): number {
    return Object.values(this.added).reduce((sum, count) => sum + count);
  }

  /** Counts one case of `message`, which is a fixed text: what varies goes in `example`. */
  note(message: string, example: string, subject = example): void {
    const note = this.noteFor(message);
    note.count += 1;
    if (note.examples.size < EXAMPLES_PER_NOTE && !note.examples.has(subject)) {
      note.examples.set(subject, example);
    }
  }

  /** Counts `count` cases of `message`, of which `examples` are the first. */
  noteMany(message: string, examples: string[], count: number): void {
    for (const example of examples) this.note(message, example);
    if (count > examples.length) this.noteFor(message).count += count - examples.length;
  }

  private noteFor(message: string): Note {
    const known = this.notes.find((note) => note.message === message);
    if (known) return known;
    const note: Note = { message, count: 0, examples: new Map() };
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
  const statuses = Object.entries(report.added)
    .filter(([, count]) => count > 0)
    .map(([status, count]) => `${count.toLocaleString("en")} ${status}`);
  const total = `${dryRun ? "Would import" : "Imported"} ${countOf(report.totalAdded, "post")}`;
  return [
    statuses.length > 0 ? `${total}: ${statuses.join(", ")}.` : `${total}.`,
    ...report.notes.flatMap(describeNote),
    ...(dryRun ? ["This was a dry run: the blog is unchanged."] : []),
  ].join("\n");
}

function describeNote({ message, count, examples }: Note): string[] {
  const rest = count - examples.size;
  return [
    `${message} (${count.toLocaleString("en")}):`,
    ...[...examples.values()].map((example) => `  ${printable(example)}`),
    ...(rest > 0 ? [`  and ${rest.toLocaleString("en")} more`] : []),
  ];
}
