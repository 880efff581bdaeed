import type { ReactNode } from "react";
import { POSTS_PATH, WRITE_PATH } from "@/lib/urls/paths";
import { Icon, IconButton, LeavingLink, MoveButton } from "./controls";
import { mainMoves } from "./saving/moves";
import { isAnswer, presentPost, progressOf } from "./saving/status";
import type { Editing } from "./saving/use-session";
import type { Pane } from "./use-pane";

const BACK_ICON = "M14 6l-6 6 6 6";
const PREVIEW_ICON =
  "M2.5 12C5 7.5 8 5.5 12 5.5s7 2 9.5 6.5C19 16.5 16 18.5 12 18.5s-7-2-9.5-6.5zM12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5";
const PANEL_ICON = "M4 5h16v14H4zM14.5 5v14";

interface Props extends Editing {
  timeZone: string;
  preview: Pane;
  panel: Pane;
}

export function Bar({ session, state, timeZone, preview, panel }: Props): ReactNode {
  const [post, progress] = [presentPost(state), progressOf(state)];
  const moves = mainMoves(post, state.fields.publishedAt > localTime(state.now, timeZone));
  const [main, other] = [moves.at(-1), moves.at(-2)];
  const status = post?.isScheduled ? "scheduled" : (post?.status ?? "draft");
  const isStatusSaid = progress.toLowerCase().startsWith(status);
  return (
    <div className="editor-bar flex-wrap">
      <LeavingLink session={session} href={POSTS_PATH} className="editor-back">
        <Icon path={BACK_ICON} />
        <span className="max-sm:sr-only">All posts</span>
      </LeavingLink>
      <LeavingLink session={session} href={WRITE_PATH} className="mr-2 text-soft max-md:hidden">
        New post
      </LeavingLink>
      <div className="editor-progress">
        {!isStatusSaid && <span className="badge">{status}</span>}
        <p role="status" aria-live={isAnswer(state) ? "polite" : "off"}>
          {progress}
        </p>
        {post?.status === "published" && (
          <LeavingLink session={session} href={post.path} className="link shrink-0">
            View
          </LeavingLink>
        )}
      </div>
      <div className="flex gap-0.5 noscript:hidden">
        <IconButton
          label="Preview"
          icon={PREVIEW_ICON}
          aria-pressed={preview.isShown}
          onClick={() => {
            if (!panel.isBeside) panel.show(false);
            preview.toggle();
          }}
        />
        <IconButton
          label="Details"
          icon={PANEL_ICON}
          aria-expanded={panel.isShown}
          aria-controls="_details"
          onClick={panel.toggle}
        />
      </div>
      {other && <MoveButton session={session} move={other} />}
      {main && <MoveButton session={session} move={main} className="button button-main" />}
      {post?.isScheduled && post.pendingRevision > 0 && (
        <p aria-live="polite" className="basis-full px-1 font-medium text-accent">
          {`Your changes wait for ${main?.label}. Without it, the old wording goes out at the scheduled time.`}
        </p>
      )}
    </div>
  );
}

/** The time in `timeZone`, written as a date field writes it, which Swedish nearly does. */
function localTime(time: number, timeZone: string): string {
  return new Date(time).toLocaleString("sv", { timeZone }).replace(" ", "T").slice(0, 16);
}
