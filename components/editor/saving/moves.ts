import type { EditedPost } from "@/lib/posts/edited-post";
import type { Move } from "./requests";

const toStatus = (status: EditedPost["status"], label: string, done: string): Move => ({
  label,
  field: ["status", status],
  done,
});

export const SAVE_DRAFT = toStatus("draft", "Save draft", "Saved");
const PUBLISH = toStatus("published", "Publish", "Published");
const SCHEDULE = toStatus("published", "Schedule", "Scheduled");
const UPDATE = toStatus("published", "Update", "Updated");
const UPDATE_ARCHIVED = toStatus("archived", "Update", "Updated");
const UNPUBLISH = toStatus("draft", "Unpublish", "Unpublished");
const ARCHIVE = toStatus("archived", "Archive", "Archived");
const TO_DRAFTS = toStatus("draft", "Move to drafts", "Moved to drafts");
export const UNSCHEDULE: Move = {
  label: "Unschedule",
  field: ["scheduledAt", ""],
  done: "Unscheduled",
};

export const SAVE_AS_NEW = toStatus("draft", "Save as a new draft", "Saved");
export const DISCARD: Move = { label: "Discard changes", done: "Discarded" };
export const DELETE: Move = { label: "Delete", done: "Deleted" };
export const CREATE_LINK: Move = { label: "Create a preview link", done: "Link created" };
export const REVOKE_LINK: Move = { label: "Revoke link", done: "Link revoked" };

/** A plain draft is saved in place. Changes to any other post wait for Update. */
export function isPlainDraft(post: EditedPost | undefined): boolean {
  return !post || (post.status === "draft" && !post.isScheduled);
}

/** The buttons in the bar, with the main one last. */
export function mainMoves(post: EditedPost | undefined, isDateAhead: boolean): Move[] {
  const publish = isDateAhead ? SCHEDULE : PUBLISH;
  if (post?.isScheduled) return [isDateAhead ? UPDATE : PUBLISH];
  if (post?.status === "published") return [isDateAhead ? SCHEDULE : UPDATE];
  return [post?.status === "archived" ? UPDATE_ARCHIVED : SAVE_DRAFT, publish];
}

/** The moves that take a post away from readers. They sit in the panel, clear of a stray click. */
export function otherMoves(post: EditedPost): Move[] {
  if (post.isScheduled) return [UNSCHEDULE];
  return { draft: [ARCHIVE], published: [UNPUBLISH, ARCHIVE], archived: [TO_DRAFTS] }[post.status];
}
