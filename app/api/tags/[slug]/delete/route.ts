import { countOf } from "@/lib/helpers/text";
import { TAGS_PATH } from "@/lib/urls/paths";
import { confirmedCountIn } from "@/lib/writing/confirmation";
import { deleteTag } from "@/lib/writing/renaming";
import { authorAction } from "../../../../_server/action";

export const POST = authorAction<"slug">(async ({ params, fields }) => {
  const { name, count } = await deleteTag(params.slug, confirmedCountIn(fields));
  return { location: TAGS_PATH, notice: `Deleted “${name}” from ${countOf(count, "post")}.` };
});
