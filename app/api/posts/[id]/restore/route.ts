import { restoreVersion } from "@/lib/posts/saving";
import { editPath } from "@/lib/urls/paths";
import { authorAction, seenIn } from "../../../../_server/action";
import { LAST_REVISION, numberIn } from "../../../../_server/visit";

export const POST = authorAction<"id">(async (submission) => {
  const version = numberIn(submission.fields.get("version"), LAST_REVISION);
  return { location: editPath(await restoreVersion(seenIn(submission), version)) };
});
