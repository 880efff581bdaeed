import type { ReactNode } from "react";
import type { ShownPosts } from "@/lib/confirmations";
import { formatDate } from "@/lib/helpers/calendar";
import { countOf } from "@/lib/helpers/text";
import { titleOf } from "@/lib/helpers/title";
import type { RefusedForm } from "@/lib/http/flash";
import type { FullPost } from "@/lib/models/post";
import { TRASH_PATH } from "@/lib/urls/paths";
import { AskingAgain, Confirmation } from "../forms/confirmation";
import { FormId } from "../forms/form-id";
import { Message } from "../site/message";
import { Meta } from "../site/meta";
import { PostExamples } from "./post-examples";

interface Props {
  posts: readonly Pick<FullPost, "id" | "revision" | "kind" | "title" | "status" | "trashedAt">[];
  count: number;
  refused: RefusedForm | undefined;
  pageLinks: ReactNode;
}

export function Trash({ posts, count, refused, pageLinks }: Props): ReactNode {
  return (
    <Message title="Trash">
      <Meta title="Trash" />
      <AskingAgain refused={refused} />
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
            <form action={`/api/trash/${post.id}/restore`} method="post">
              <FormId />
              <input type="hidden" name="revision" value={post.revision} />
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

interface EmptyingProps {
  shown: ShownPosts;
  refused: RefusedForm | undefined;
}

export function EmptyTrashConfirmation({ shown, refused }: EmptyingProps): ReactNode {
  const { count } = shown.set;
  return (
    <Message title="Empty the trash?">
      <Meta title="Empty the trash?" />
      <AskingAgain refused={refused} />
      <p>{`This deletes ${countOf(count, "item")} for good, with every earlier version. It cannot be undone.`}</p>
      <PostExamples examples={shown.examples} count={count} />
      <Confirmation
        action="/api/trash/empty"
        fields={Object.entries(shown.set)}
        yes="Delete for good"
        back={TRASH_PATH}
      />
    </Message>
  );
}
