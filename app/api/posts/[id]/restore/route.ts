import { transaction, withoutTimeout } from "@/db/connection";
import type { FullPost } from "@/lib/models/post";
import { assertUnchanged, lockedPost, type Seen } from "@/lib/posts/revisions";
import { restoreVersion } from "@/lib/posts/saving";
import { editPath, WRITE_PATH } from "@/lib/urls/paths";
import { authorAction, seenIn } from "../../../../_server/action";
import { LAST_REVISION, numberIn } from "../../../../_server/visit";

export const POST = authorAction<"id">(
  async (submission) => {
    const version = numberIn(submission.fields.get("version"), LAST_REVISION);
    return { location: editPath(await restore(seenIn(submission), version)) };
  },
  {
    isLong: true,
    conflictPage: ({ params, fields }) =>
      `${WRITE_PATH}/${Number(params.id)}/versions/${Number(fields.get("version"))}`,
  },
);

/** A save drops the pending changes that its sender has seen. These are not sent, so they must be kept. */
function restore(seen: Seen, version: number): Promise<FullPost> {
  async function run(): Promise<FullPost> {
    if (seen.pendingRevision !== undefined) await assertUnchanged(await lockedPost(seen), seen);
    return restoreVersion({ ...seen, pendingRevision: undefined }, version);
  }
  return withoutTimeout(() => transaction(run));
}
