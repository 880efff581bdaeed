import type { ReactNode } from "react";
import { formatDate } from "@/lib/helpers/calendar";
import type { PostSummary } from "@/lib/models/post";

interface Props {
  post: Pick<PostSummary, "status" | "scheduledAt">;
  /** Only an author is told when a draft will appear. */
  isForAuthor: boolean;
}

/** Tells an author that a post has changes which wait for Update. */
export function PendingBadge(): ReactNode {
  return <span className="badge">Changes not live</span>;
}

/** Says that a post is not published. */
export function StatusBadge({ post: { status, scheduledAt }, isForAuthor }: Props): ReactNode {
  if (status === "published") return null;
  if (!isForAuthor || !scheduledAt) return <span className="badge">{status}</span>;
  return (
    <span>
      <span className="badge">Scheduled</span>
      {" for "}
      <time dateTime={scheduledAt.toISOString()}>{formatDate(scheduledAt, "short")}</time>
    </span>
  );
}
