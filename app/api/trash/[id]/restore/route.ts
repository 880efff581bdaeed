import { restoreFromTrash } from "@/lib/trash";
import { editPath, postPath, TRASH_PATH } from "@/lib/urls/paths";
import { authorAction } from "../../../../_server/action";
import { LAST_REVISION, numberIn } from "../../../../_server/visit";

export const POST = authorAction<"id">(
  async ({ params, fields }) => {
    const seen = fields.get("revision");
    const revision = seen ? numberIn(seen, LAST_REVISION) : undefined;
    const { post, lostSlug } = await restoreFromTrash(numberIn(params.id), revision);
    const notice =
      lostSlug &&
      `This ${post.kind} was restored at ${decodeURI(postPath(post))}, because its slug “${lostSlug}” had been taken.`;
    return { location: editPath(post), notice };
  },
  { conflictPage: () => TRASH_PATH },
);
