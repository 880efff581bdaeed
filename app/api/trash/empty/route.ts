import { z } from "zod";
import { validated } from "@/lib/helpers/validation";
import { emptyTrash } from "@/lib/trash";
import { TRASH_PATH } from "@/lib/urls/paths";
import { authorAction } from "../../../_server/action";

const COUNT = "count must be the number of items in the trash";
const form = z.object({ count: z.string(COUNT).regex(/^\d+$/, COUNT).transform(Number) });

export const POST = authorAction(async ({ fields }) => {
  await emptyTrash(validated(form, Object.fromEntries(fields)).count);
  return { location: TRASH_PATH };
});
