import type { ReactNode } from "react";
import { titleOf } from "@/lib/helpers/title";
import { editPath } from "@/lib/urls/paths";
import type { Seen } from "@/lib/writing/revisions";
import { Message } from "../site/message";
import { Meta } from "../site/meta";
import { Question } from "./question";

export function DeleteQuestion({ post }: { post: Seen & { title: string } }): ReactNode {
  return (
    <Message title="Delete this post?">
      <Meta title="Delete this post?" />
      <p>
        <strong>{titleOf(post)}</strong> will move to the trash, and stay there until you restore it
        or empty the trash.
      </p>
      <Question
        action={`/api/posts/${post.id}/delete`}
        fields={[["revision", post.revision]]}
        yes="Move to the trash"
        back={editPath(post)}
      />
    </Message>
  );
}
