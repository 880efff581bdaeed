import type { ReactNode } from "react";
import { titleOf } from "@/lib/helpers/title";
import type { Seen } from "@/lib/posts/revisions";
import { editPath } from "@/lib/urls/paths";
import { Confirmation } from "../forms/confirmation";
import { Message } from "../site/message";
import { Meta } from "../site/meta";

interface Props {
  post: Seen & { title: string };
  pendingRevision: number;
  warning: string | undefined;
}

export function DeleteConfirmation({ post, pendingRevision, warning }: Props): ReactNode {
  return (
    <Message title="Delete this post?">
      <Meta title="Delete this post?" />
      <p>
        <strong>{titleOf(post)}</strong> will move to the trash, and stay there until you restore it
        or empty the trash.
      </p>
      {warning && <p className="notice">{warning}</p>}
      <Confirmation
        action={`/api/posts/${post.id}/delete`}
        fields={Object.entries({ revision: post.revision, pendingRevision })}
        yes="Move to the trash"
        back={editPath(post)}
      />
    </Message>
  );
}
