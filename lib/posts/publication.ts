import { localTime, readTime } from "../helpers/calendar";
import { invalidFields } from "../helpers/validation";
import type { FullPost } from "../models/post";
import type { PostChanges } from "./post-form";

/** Whether a post is published, and when it was or will be. */
export type Publication = Pick<FullPost, "status" | "publishedAt" | "scheduledAt">;

export const UNPUBLISHED: Publication = { status: "draft", publishedAt: null, scheduledAt: null };

/** The time in the editor's one date field. */
export function shownTime({ scheduledAt, publishedAt }: Publication): Date | null {
  return scheduledAt ?? publishedAt;
}

/** What a form makes of a post's status and dates. A time that stays is the same object as before. */
export function publicationAfter(
  before: Publication,
  given: Pick<PostChanges, keyof Publication>,
  now: Date = new Date(),
): Publication {
  const { status = before.status } = given;
  const date = timeIn(given.publishedAt, shownTime(before));
  const schedule = timeIn(given.scheduledAt, before.scheduledAt);
  const isDateKept = date === undefined || (date !== null && date === before.scheduledAt);
  const publishedAt = isDateKept ? before.publishedAt : date;
  const publishAt = (time: Date): Publication =>
    time > now
      ? { status: "draft", publishedAt: before.publishedAt, scheduledAt: time }
      : { status: "published", publishedAt: time, scheduledAt: null };

  if (schedule) {
    if (status === "draft" || given.status === "published") return publishAt(schedule);
    throw invalidFields({ scheduledAt: "Only a draft can be scheduled." });
  }
  if (status === "archived") return { status, publishedAt, scheduledAt: null };
  if (status === "draft") {
    return { status, publishedAt, scheduledAt: schedule === null ? null : before.scheduledAt };
  }
  if (before.status === "published" && (!date || date === before.publishedAt)) {
    return { status, publishedAt: before.publishedAt, scheduledAt: null };
  }
  // A post keeps the date of its first publication, unless that is missing or still to come.
  return publishAt(date ?? (publishedAt && publishedAt < now ? publishedAt : now));
}

/** A form shows `stored` to the minute or the second. If it sends that back, nothing has changed. */
function timeIn(text: string | null | undefined, stored: Date | null): Date | null | undefined {
  if (text == null) return text;
  const time = readTime(text);
  if ("fault" in time) throw invalidFields({ publishedAt: `The date ${time.fault}.` });
  const isSameSecond = stored && Math.floor(+stored / 1000) === Math.floor(+time / 1000);
  return stored && (isSameSecond || text === localTime(stored)) ? stored : time;
}
