import { restoreFromTrash } from "@/lib/trash";
import { editPath } from "@/lib/urls/paths";
import { authorAction } from "../../../../_server/action";
import { numberIn } from "../../../../_server/visit";

export const POST = authorAction<"id">(async ({ params }) => ({
  location: editPath(await restoreFromTrash(numberIn(params.id))),
}));
