// Every list imports this, so it stays apart from the trash's pages and their forms' scripts.

import type { ReactNode } from "react";
import type { FullPost } from "@/lib/models/post";

export type Trashed = Pick<FullPost, "id" | "kind">;

export const restorePath = ({ id }: Trashed): string => `/api/trash/${id}/restore`;

export function UndoDelete({ post }: { post: Trashed }): ReactNode {
  return (
    <form action={restorePath(post)} method="post" className="notice mb-4">
      {`A ${post.kind} was moved to the trash. `}
      <button type="submit" className="link">
        Undo
      </button>
    </form>
  );
}
