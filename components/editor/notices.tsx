import type { ReactNode } from "react";
import { editPath, SIGN_IN_PATH } from "@/lib/urls/paths";
import { failureHeading } from "./saving/status";
import type { StoredText } from "./saving/unsaved-text";
import type { Editing } from "./saving/use-session";

const OPENING_CHARACTERS = 60;

/** What the author should know, in rows under the bar that never cover the text. */
export function Notices({ session, state }: Editing): ReactNode {
  const { notice } = state;
  const [leftover] = state.leftovers;
  return (
    <div className="editor-notices">
      <SaveFailure session={session} state={state} />
      <div aria-live="polite">
        {notice && (
          <div className="editor-notice">
            <p>{notice.text}</p>
            {notice.undo && <Choice onClick={notice.undo}>Undo</Choice>}
            <Choice onClick={() => session.closeNotice()}>Close</Choice>
          </div>
        )}
        {leftover && (
          <div className="editor-notice">
            <p>{`Another tab left unsaved text: “${openingOf(leftover)}”`}</p>
            <Choice onClick={() => session.restoreLeftover(leftover)}>Restore it</Choice>
            <Choice onClick={() => session.discardLeftover(leftover)}>Discard it</Choice>
          </div>
        )}
      </div>
    </div>
  );
}

/** Says why a save failed, and offers the ways on that lose nothing. */
function SaveFailure({ session, state }: Editing): ReactNode {
  const { failure, post, isPressed } = state;
  if (!failure || isPressed) return null;
  const { status, error, current } = failure;
  const isGone = status === 404;
  return (
    <div role="alert" className="editor-notice">
      <p>{`${isGone ? "This post has been deleted." : `${failureHeading(state)}. ${error}`} Your text is still here.`}</p>
      {status === 401 && (
        <a href={SIGN_IN_PATH} target="_blank" rel="noopener" className="link">
          Sign in, in a new tab
        </a>
      )}
      {current && post && (
        <>
          <a href={editPath(post)} target="_blank" rel="noopener" className="link">
            See the other change
          </a>
          <Choice onClick={() => session.saveOver()}>Save mine, and keep that as a version</Choice>
        </>
      )}
      {(isGone || current) && (
        <Choice onClick={() => session.saveAsNewDraft()}>Save as a new draft</Choice>
      )}
    </div>
  );
}

function Choice(props: { onClick(): void; children: string }): ReactNode {
  return <button type="button" className="link" {...props} />;
}

function openingOf({ fields: { title, body } }: StoredText): string {
  const text = [title, body].filter(Boolean).join(": ");
  return text.length > OPENING_CHARACTERS ? `${text.slice(0, OPENING_CHARACTERS)}…` : text;
}
