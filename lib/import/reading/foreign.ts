import { bodyRule } from "../../models/post-record";
import type { ImportReport } from "../report";
import { SourceError, type SourcePost } from "../source";
import { readRecord } from "./read-record";

/** A post from another blog engine, before it is validated. */
export interface ForeignPost {
  readonly status?: "published" | "archived";
  /** Why readers of the old blog could not see it, as in "it has a password". */
  readonly hiddenBecause: string | undefined;
  readonly [field: string]: unknown;
}

/** Validates the post. If the old blog hid it from readers, it stays hidden here. */
export function readForeignPost(
  given: ForeignPost,
  place: string,
  report: ImportReport,
): SourcePost {
  const { hiddenBecause, status = "published", ...fields } = given;
  const { record } = readRecord({ ...fields, status }, place, report);
  const { slug, title, publishedAt } = record;
  const isScheduled = publishedAt !== null && new Date(publishedAt) > new Date();
  const reason = hiddenBecause ?? (isScheduled ? "its date is still to come" : undefined);
  if (reason && status === "published") {
    report.note("Made a draft of what was not public", `${place}: ${reason}`);
    record.status = "draft";
  }
  // The identity omits the body, so that importing a later, edited export adds no second copy.
  const identity = publishedAt ? [slug, title, publishedAt].join("\0") : undefined;
  return { record, place, identity };
}

/** Refuses a body that could not be stored, before any work is done on it. */
export function checkedBody(body: string, place: string): string {
  const fault = bodyRule.safeParse(body).error?.issues[0];
  if (fault) throw new SourceError(place, fault.message);
  return body;
}

/** For a time that its format defines as UTC, and writes without saying so. */
export function inUtc(time: string): string {
  return /\d:\d\d:\d\d(?:\.\d+)?$/.test(time) ? `${time}Z` : time;
}
