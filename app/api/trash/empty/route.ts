import { z } from "zod";
import { confirmedIn } from "@/lib/confirmations";
import { validated } from "@/lib/helpers/validation";
import { emptyTrash } from "@/lib/trash";
import { TRASH_PATH } from "@/lib/urls/paths";
import { authorAction } from "../../../_server/action";

const COUNT = "count must be the number of items in the trash";
const form = z.object({ count: z.string(COUNT).regex(/^\d+$/, COUNT) });

export const POST = authorAction(
  async ({ fields }) => {
    validated(form, Object.fromEntries(fields));
    await emptyTrash(confirmedIn(fields));
    return { location: TRASH_PATH };
  },
  { isBulk: true, conflictPage: () => `${TRASH_PATH}/empty` },
);
