import type { ReactNode } from "react";
import { postPath, SIGN_IN_PATH } from "@/lib/urls/paths";
import type { Editing } from "./use-editing";

/** Says why a save failed, and offers the ways on that lose nothing. */
export function SaveFailure({ editing: { failure, save } }: { editing: Editing }): ReactNode {
  if (!failure) return null;
  const { status, error, attempt, current } = failure;
  const isGone = status === 404;
  return (
    <div role="alert" className="notice flex flex-wrap items-center gap-x-4 gap-y-2">
      <p className="w-full">
        {`Not saved. ${isGone ? "This post has been deleted." : error} Your text is still here.`}
      </p>
      {status === 401 && (
        <a href={SIGN_IN_PATH} target="_blank" rel="noopener" className="link">
          Sign in, in a new tab, then save again
        </a>
      )}
      {current && (
        <>
          <a href={postPath(current)} target="_blank" rel="noopener" className="link">
            See the other change
          </a>
          <button
            type="button"
            className="button"
            onClick={() => save({ ...attempt, overRevision: current.revision })}
          >
            Save mine, and keep that as a version
          </button>
        </>
      )}
      {(isGone || current) && (
        <button type="button" className="button" onClick={() => save({ asNewPost: true })}>
          Save as a new draft
        </button>
      )}
    </div>
  );
}
