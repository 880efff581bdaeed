import { editPath } from "@/lib/urls/paths";
import { restoreFromTrash } from "@/lib/writing/trash";
import { authorAction } from "../../../../_server/action";
import { numberIn } from "../../../../_server/visit";

export const POST = authorAction<"id">(async ({ params }) => ({
  location: editPath(await restoreFromTrash(numberIn(params.id))),
}));
