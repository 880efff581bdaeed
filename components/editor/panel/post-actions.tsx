import { type ReactNode, useEffect, useRef, useState } from "react";
import type { EditedPost } from "@/lib/posts/edited-post";
import { editPath } from "@/lib/urls/paths";
import { Field } from "../../forms/field";
import { LeavingLink, MoveButton, SubmitButton } from "../controls";
import { otherMoves } from "../saving/moves";
import { savePath } from "../saving/requests";
import type { EditingSession } from "../saving/session";

interface Props {
  session: EditingSession;
  post: EditedPost;
  isLive: boolean;
}

/** What can be done with a post once it exists. */
export function PostActions({ session, post, isLive }: Props): ReactNode {
  return (
    <div className="space-y-4 border-t border-rule pt-4 text-sm">
      {post.pendingRevision > 0 && (
        <p className="notice">
          {"Your changes are saved, and go live when you press Update. "}
          <SubmitButton
            className="link"
            formAction={savePath(post, "discard")}
            onPress={() => session.discardChanges()}
          >
            Discard changes
          </SubmitButton>
        </p>
      )}
      <noscript>
        <p className="field-hint">Save your changes before you use a preview link or Delete.</p>
      </noscript>
      {post.status !== "published" && <PreviewLink session={session} post={post} isLive={isLive} />}
      <nav aria-label="This post" className="flex gap-4">
        {/* A published post has this link in the bar. */}
        {post.status !== "published" && (
          <LeavingLink session={session} href={post.path} className="link">
            View
          </LeavingLink>
        )}
        <LeavingLink session={session} href={`${editPath(post)}/versions`} className="link">
          Versions
        </LeavingLink>
      </nav>
      <div className="flex flex-wrap gap-2">
        {otherMoves(post).map((move) => (
          <MoveButton key={move.label} session={session} move={move} />
        ))}
        <SubmitButton formAction={savePath(post, "delete")} onPress={() => session.moveToTrash()}>
          Delete
        </SubmitButton>
      </div>
    </div>
  );
}

function PreviewLink({ session, post, isLive }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();
  const path = post.previewPath;
  const address = path && isLive ? new URL(path, location.href).href : path;

  const section = useRef<HTMLDivElement>(null);
  const shownPath = useRef(path);
  useEffect(() => {
    if (path && path !== shownPath.current) section.current?.scrollIntoView({ block: "nearest" });
    shownPath.current = path;
  }, [path]);

  async function copy(text: string): Promise<void> {
    input.current?.select();
    // Without HTTPS there is no clipboard, and the address is left selected for Ctrl+C.
    await navigator.clipboard?.writeText(text).then(
      () => setCopied(text),
      () => setCopied(undefined),
    );
  }

  return (
    <div ref={section} className="scroll-my-4 space-y-2">
      {address && (
        <Field
          ref={input}
          name="previewLink"
          label="Preview link"
          hint="Anybody with this link can read the draft."
          value={address}
          readOnly
        />
      )}
      <div className="flex flex-wrap gap-4">
        {address && (
          <>
            <button type="button" className="link noscript:hidden" onClick={() => copy(address)}>
              {copied === address ? "Copied" : "Copy link"}
            </button>
            <a href={address} target="_blank" rel="noopener" className="link">
              Open link
            </a>
          </>
        )}
        <SubmitButton
          className="link"
          formAction={savePath(post, path ? "preview-link/delete" : "preview-link")}
          onPress={() => session.setPreviewLink(!path)}
        >
          {path ? "Revoke link" : "Create a preview link"}
        </SubmitButton>
      </div>
    </div>
  );
}
