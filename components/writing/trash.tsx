import type { ReactNode } from "react";
import { formatDate } from "@/lib/helpers/calendar";
import { countOf } from "@/lib/helpers/text";
import { titleOf } from "@/lib/helpers/title";
import type { FullPost } from "@/lib/models/post";
import { TRASH_PATH } from "@/lib/urls/paths";
import { Confirmation } from "../forms/confirmation";
import { Message } from "../site/message";
import { Meta } from "../site/meta";
import { restorePath, type Trashed } from "./undo-delete";

interface Props {
  posts: readonly (Trashed & Pick<FullPost, "title" | "status" | "trashedAt">)[];
  count: number;
  pageLinks: ReactNode;
}

export function Trash({ posts, count, pageLinks }: Props): ReactNode {
  return (
    <Message title="Trash">
      <Meta title="Trash" />
      <p>
        {count === 0
          ? "The trash is empty."
          : "Deleted posts and pages wait here, with their versions, until you empty the trash."}
      </p>
      <ul className="divide-y divide-rule">
        {posts.map((post) => (
          <li key={post.id} className="flex items-center gap-4 py-3">
            <p className="min-w-0 grow">
              <span id={`_trashed-${post.id}`} className="block font-serif text-xl text-ink">
                {titleOf(post)}
              </span>
              <span className="text-sm text-muted">
                <span className="badge">{`${post.status} ${post.kind}`}</span>
                {post.trashedAt && ` Deleted ${formatDate(post.trashedAt, "short")}`}
              </span>
            </p>
            <form action={restorePath(post)} method="post">
              <button type="submit" className="button" aria-describedby={`_trashed-${post.id}`}>
                Restore
              </button>
            </form>
          </li>
        ))}
      </ul>
      {pageLinks}
      {count > 0 && (
        <a href={`${TRASH_PATH}/empty`} className="button">
          Empty the trash
        </a>
      )}
    </Message>
  );
}

export function EmptyTrashConfirmation({ count }: { count: number }): ReactNode {
  return (
    <Message title="Empty the trash?">
      <Meta title="Empty the trash?" />
      <p>{`This deletes ${countOf(count, "item")} for good, with every earlier version. It cannot be undone.`}</p>
      <Confirmation
        action="/api/trash/empty"
        fields={[["count", count]]}
        yes="Delete for good"
        back={TRASH_PATH}
      />
    </Message>
  );
}
