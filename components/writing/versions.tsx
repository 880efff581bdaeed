import type { ReactNode } from "react";
import { formatDate } from "@/lib/helpers/calendar";
import { titleOf } from "@/lib/helpers/title";
import type { Version } from "@/lib/models/post";
import type { Seen } from "@/lib/posts/revisions";
import { editPath } from "@/lib/urls/paths";
import { Confirmation } from "../forms/confirmation";
import { Prose } from "../post/prose";
import { Message } from "../site/message";
import { Meta } from "../site/meta";

interface ListProps {
  post: Seen & { title: string };
  versions: Pick<Version, "revision" | "savedAt" | "title">[];
}

export function VersionList({ post, versions }: ListProps): ReactNode {
  return (
    <Message title="Earlier versions">
      <Meta title={`Versions: ${post.title}`} />
      {versions.length === 0 && <p>None yet. One is kept each time a save changes the words.</p>}
      <ol className="divide-y divide-rule">
        {versions.map(({ revision, savedAt, title }) => (
          <li key={revision}>
            <a href={`${editPath(post)}/versions/${revision}`} className="block py-3">
              <span className="block text-sm text-muted">{`${formatDate(savedAt, "short")} `}</span>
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

interface ViewProps {
  post: Seen;
  version: Version;
  html: string;
}

export function VersionView({ post, version, html }: ViewProps): ReactNode {
  const details = [version.author, ...version.tags.map((name) => name.replace(/^#?/, "#"))].filter(
    Boolean,
  );
  return (
    <article className="mx-auto max-w-2xl space-y-6">
      <Meta title={`Version: ${version.title}`} />
      <p className="notice">
        {`This is the post as it was saved on ${formatDate(version.savedAt, "short")}. Restoring it keeps the present text as a version too.`}
      </p>
      <Confirmation
        action={`/api/posts/${post.id}/restore`}
        fields={Object.entries({ revision: post.revision, version: version.revision })}
        yes="Restore this version"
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
