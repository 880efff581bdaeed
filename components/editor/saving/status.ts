import type { EditedPost } from "@/lib/posts/edited-post";
import { type EditorState, isUnsent, notDone } from "./state";

// What the editor says of its post. All of it follows from the state.

/** The post as it is now. The server publishes a scheduled one without telling any open editor. */
export function presentPost(state: EditorState): EditedPost | undefined {
  const { post } = state;
  return post && hasGoneOut(state)
    ? { ...post, status: "published", isScheduled: false, previewPath: null }
    : post;
}

function hasGoneOut({ post, now }: EditorState): boolean {
  return Boolean(post?.isScheduled && post.scheduledAt && Date.parse(post.scheduledAt) <= now);
}

/** The one thing that the bar says of saving. The first that is true wins. */
export function progressOf(state: EditorState): string {
  const { post, isPressed, uploads, request, failure, result, leftOut, isTouched } = state;
  if (isPressed) return uploads > 0 ? "Waiting for images…" : "Saving…";
  if (failure && (request || !failure.fields)) return failureHeading(state);
  // The result of scheduling is said below, where it follows the clock.
  const isAboutSchedule =
    post?.isScheduled && !failure && /^(?:Scheduled|Updated|Published)$/.test(result ?? "");
  if (result && !isAboutSchedule && !hasGoneOut(state)) return result;
  if (isUnsent(state) || request) return "Unsaved changes";
  if (Object.keys(leftOut).length > 0) return "Partly saved";
  if (post?.pendingRevision) return "Saved, not live";
  if (post?.isScheduled) return scheduleOf(post, hasGoneOut(state));
  return post && isTouched ? "Saved" : "";
}

/** Whether the progress answers a button. Autosaves are not announced to a screen reader. */
export function isAnswer({ isPressed, result, failure }: EditorState): boolean {
  return isPressed || result !== undefined || failure?.move !== undefined;
}

/** "Not published" would be untrue of a post whose Publish arrived, and whose answer did not. */
export function failureHeading({ request, failure }: EditorState): string {
  return request?.isInDoubt && request.move
    ? `No answer to ${request.move.label}`
    : notDone(failure?.move);
}

/** Only for a post without pending changes, whose date field holds the time that is in force. */
function scheduleOf({ fields: { publishedAt } }: EditedPost, isPast: boolean): string {
  // The field is in the blog's time zone already, so it is read and written as UTC.
  const day = new Date(`${publishedAt}Z`).toLocaleDateString("en-GB", {
    dateStyle: "long",
    timeZone: "UTC",
  });
  return `${isPast ? "Published as scheduled, on" : "Scheduled for"} ${day} at ${publishedAt.slice(11, 16)}`;
}
