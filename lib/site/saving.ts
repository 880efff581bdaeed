import { sql } from "drizzle-orm";
import { database, transaction } from "../../db/connection";
import { siteValues } from "../../db/schema";
import { Refusal } from "../helpers/errors";
import { invalidFields } from "../helpers/validation";
import type { NamedImage } from "../images";
import { uploadImage } from "../images/upload";
import { SiteValue } from "../models/site-value";
import type { SiteTexts } from "./form";

/** @param icon A new icon's file, null to remove the icon, or nothing to leave it as it is. */
export async function saveSite(texts: SiteTexts, icon?: Buffer | null): Promise<void> {
  const image = icon && (await uploadIcon(icon));
  const values = {
    ...texts,
    links: JSON.stringify(texts.links),
    ...(image && { icon: image.name }),
  };
  await transaction(async () => {
    if (image === null) await SiteValue.icon().deleteAll();
    await database()
      .insert(siteValues)
      .values(Object.entries(values).map(([name, value]) => ({ name, value })))
      .onConflictDoUpdate({ target: siteValues.name, set: { value: sql`excluded.value` } });
  });
}

async function uploadIcon(content: Buffer): Promise<NamedImage> {
  try {
    return await uploadImage(content);
  } catch (error) {
    throw error instanceof Refusal && error.reason !== "busy"
      ? invalidFields({ icon: error.message })
      : error;
  }
}
