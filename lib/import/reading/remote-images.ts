import type { ImportReport } from "../report";
import type { SourcePost } from "../source";

const REMOTE_IMAGE = /<img\s[^<>]*?(?<=\s)src=["']?(?:https?:)?\/\//gi;

/** Counts the images of an HTML post that did not come along, and still depend on another server. */
export function noteRemoteImages({ record, place }: SourcePost, report: ImportReport): void {
  const inBody = record.body.match(REMOTE_IMAGE)?.length ?? 0;
  const asCover = Number(/^https?:/i.test(record.cover ?? ""));
  report.noteMany("Left images at their old addresses", place, inBody + asCover);
}
