import { editPath } from "@/lib/urls/paths";
import { restoreVersion } from "@/lib/writing/posts";
import { authorAction, seenIn } from "../../../../_server/action";
import { LAST_REVISION, numberIn } from "../../../../_server/visit";

export const POST = authorAction<"id">(async (submission) => {
  const version = numberIn(submission.fields.get("version"), LAST_REVISION);
  return { location: editPath(await restoreVersion(seenIn(submission), version)) };
});
