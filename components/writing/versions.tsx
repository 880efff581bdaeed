import type { ReactNode } from "react";
import { formatDate } from "@/lib/helpers/calendar";
import { titleOf } from "@/lib/helpers/title";
import type { RefusedForm } from "@/lib/http/flash";
import type { FullPost, Version } from "@/lib/models/post";
import type { Seen } from "@/lib/posts/revisions";
import { editPath } from "@/lib/urls/paths";
import { AskingAgain, Confirmation } from "../forms/confirmation";
import { Prose } from "../post/prose";
import { Message } from "../site/message";
import { Meta } from "../site/meta";

interface ListProps {
  post: Seen & { title: string };
  versions: Pick<Version, "revision" | "savedAt" | "title" | "wasLive">[];
}

export function VersionList({ post, versions }: ListProps): ReactNode {
  return (
    <Message title="Earlier versions">
      <Meta title={`Versions: ${post.title}`} />
      {versions.length === 0 && <p>None yet. One is kept each time a save changes the words.</p>}
      <ol className="divide-y divide-rule">
        {versions.map(({ revision, savedAt, title, wasLive }) => (
          <li key={revision}>
            <a href={`${editPath(post)}/versions/${revision}`} className="block py-3">
              <span className="block text-sm text-muted">
                {`${formatDate(savedAt, "short")} `}
                {wasLive !== null && (
                  <span className="badge normal-case">{wasLive ? "Was live" : "Was not live"}</span>
                )}
              </span>
              <span className="font-serif text-xl">{titleOf({ title })}</span>
            </a>
          </li>
        ))}
      </ol>
      <a href={editPath(post)} className="button">
        Back to the editor
      </a>
    </Message>
  );
}

type RestoredPost = Seen & Pick<FullPost, "kind" | "status" | "scheduledAt">;

interface ViewProps {
  post: RestoredPost;
  /** That of the post's pending changes, or 0 for none. */
  pendingRevision: number;
  version: Version;
  html: string;
  refused: RefusedForm | undefined;
}

export function VersionView(props: ViewProps): ReactNode {
  const { post, pendingRevision, version, html, refused } = props;
  const { yes, warning } = restoringOf(post);
  const kept = pendingRevision
    ? "the present text and the pending changes as versions"
    : "the present text as a version";
  const details = [version.author, ...version.tags.map((name) => name.replace(/^#?/, "#"))].filter(
    Boolean,
  );
  return (
    <article className="mx-auto max-w-2xl space-y-6">
      <Meta title={`Version: ${version.title}`} />
      <AskingAgain refused={refused} />
      <p className="notice">
        {`This is the post as it was saved on ${formatDate(version.savedAt, "short")}. Restoring it keeps ${kept} too. `}
        {warning && <strong>{warning}</strong>}
      </p>
      <Confirmation
        action={`/api/posts/${post.id}/restore`}
        fields={Object.entries({
          revision: post.revision,
          pendingRevision,
          version: version.revision,
        })}
        yes={yes}
        back={`${editPath(post)}/versions`}
      />
      <h1 className="headline pt-4">{titleOf(version)}</h1>
      <p className="text-sm text-muted">{details.join(" · ")}</p>
      <Prose html={html} />
      <details className="text-sm">
        <summary className="text-muted">Source</summary>
        <pre className="listing mt-3">{version.body}</pre>
      </details>
    </article>
  );
}

/** Restoring leaves the status as it is, so the page and its button say what readers will get. */
function restoringOf({ kind, status, scheduledAt }: RestoredPost): {
  yes: string;
  warning?: string;
} {
  if (status === "published") {
    const warning = `The ${kind} is published, so this version goes live at once.`;
    return { yes: "Restore and publish this version", warning };
  }
  if (scheduledAt) {
    const warning = `The ${kind} is scheduled, so this version will go out on ${formatDate(scheduledAt, "short")}.`;
    return { yes: "Restore and schedule this version", warning };
  }
  return { yes: "Restore this version" };
}
