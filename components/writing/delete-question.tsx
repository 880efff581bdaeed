import type { ReactNode } from "react";
import { editPath } from "@/lib/urls/paths";
import type { Seen } from "@/lib/writing/posts";
import { Message } from "../site/message";
import { Meta } from "../site/meta";
import { Question } from "./question";

export function DeleteQuestion({ post }: { post: Seen & { title: string } }): ReactNode {
  return (
    <Message title="Delete this post?">
      <Meta title="Delete this post?" />
      <p>
        <strong>{post.title}</strong> and its earlier versions will be gone for good. To hide it
        from readers and keep it, archive it instead.
      </p>
      <Question
        action={`/api/posts/${post.id}/delete`}
        fields={[["revision", post.revision]]}
        yes="Delete for good"
        back={editPath(post)}
      />
    </Message>
  );
}
