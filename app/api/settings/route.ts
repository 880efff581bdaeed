import { readSiteForm } from "@/lib/site/form";
import { saveSite } from "@/lib/site/saving";
import { SETTINGS_PATH } from "@/lib/urls/paths";
import { authorAction } from "../../_server/action";

export const POST = authorAction(
  async ({ form, fields }) => {
    await saveSite(readSiteForm(fields), await iconIn(form), fields.get("seen") ?? undefined);
    return { location: SETTINGS_PATH, notice: "The settings are saved." };
  },
  { formPage: () => SETTINGS_PATH, conflictPage: () => SETTINGS_PATH },
);

/** A file field in which nothing was chosen sends an empty file without a name. */
async function iconIn(form: FormData): Promise<Buffer | null | undefined> {
  const file = form.get("icon");
  if (file instanceof File && (file.name || file.size > 0)) {
    return Buffer.from(await file.arrayBuffer());
  }
  return form.has("removeIcon") ? null : undefined;
}
