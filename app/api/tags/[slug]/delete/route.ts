import { countOf } from "@/lib/helpers/text";
import { deleteTag } from "@/lib/tags-and-authors/renaming";
import { TAGS_PATH } from "@/lib/urls/paths";
import { authorAction } from "../../../../_server/action";
import { shownIn } from "../../../../_server/tags-and-authors/actions";

export const POST = authorAction<"slug">(
  async ({ params, fields }) => {
    const shown = shownIn(fields);
    const { name } = await deleteTag(params.slug, shown);
    const notice = `Deleted “${name}” from ${countOf(shown.count, "post")}.`;
    return { location: TAGS_PATH, notice };
  },
  { isBulk: true },
);
