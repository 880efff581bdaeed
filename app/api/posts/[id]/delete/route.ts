import { titleOf } from "@/lib/helpers/title";
import { linkWarningFor } from "@/lib/site/links";
import { trashPost } from "@/lib/trash";
import { PAGES_PATH, POSTS_PATH } from "@/lib/urls/paths";
import { authorAction, seenIn } from "../../../../_server/action";

export const POST = authorAction<"id">(async (submission) => {
  const post = await trashPost(seenIn(submission));
  const warning = (await linkWarningFor(post)) ?? "";
  return {
    location: post.kind === "page" ? PAGES_PATH : POSTS_PATH,
    notice: `“${titleOf(post)}” was moved to the trash. ${warning}`.trim(),
    undo: { action: `/api/trash/${post.id}/restore`, fields: [["revision", `${post.revision}`]] },
  };
});
