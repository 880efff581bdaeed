import { confirmedIn } from "@/lib/confirmations";
import { describeRemoval, removeSamples } from "@/lib/import/samples";
import { SETTINGS_PATH } from "@/lib/urls/paths";
import { authorAction } from "../../../../_server/action";

export const POST = authorAction(
  async ({ fields }) => ({
    location: SETTINGS_PATH,
    notice: await describeRemoval(await removeSamples(confirmedIn(fields))),
  }),
  { isBulk: true, conflictPage: () => `${SETTINGS_PATH}/samples` },
);
