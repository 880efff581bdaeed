import { confirmedCountIn } from "@/lib/helpers/confirmation";
import { countOf } from "@/lib/helpers/text";
import { deleteTag } from "@/lib/tags-and-authors/renaming";
import { TAGS_PATH } from "@/lib/urls/paths";
import { authorAction } from "../../../../_server/action";

export const POST = authorAction<"slug">(async ({ params, fields }) => {
  const { name, count } = await deleteTag(params.slug, confirmedCountIn(fields));
  return { location: TAGS_PATH, notice: `Deleted “${name}” from ${countOf(count, "post")}.` };
});
