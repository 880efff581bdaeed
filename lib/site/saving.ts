import { sql } from "drizzle-orm";
import { database, transaction } from "../../db/connection";
import { Refusal } from "../helpers/errors";
import { invalidFields } from "../helpers/validation";
import type { NamedImage } from "../images";
import { uploadImage } from "../images/upload";
import { SiteValue } from "../models/site-value";
import { clashesOf, editsIn } from "./edits";
import type { SiteTexts } from "./form";
import { type Site, savedSite } from "./index";

/**
 * @param icon A new icon's file, null to remove the icon, or nothing to leave it as it is.
 * @param seen The fingerprint of the site that the form showed. Without one, all of `texts` is saved.
 */
export async function saveSite(
  texts: SiteTexts,
  icon?: Buffer | null,
  seen?: string,
): Promise<void> {
  const image = icon && (await uploadIcon(icon));
  const given = { ...texts, ...(image !== undefined && { icon: image?.name ?? null }) };
  await transaction(async () => {
    // A setting that was never saved has no row to lock.
    await database().execute(sql`select pg_advisory_xact_lock(hashtext('scoped-blog settings'))`);
    const edits = seen ? editsIn(given, seen) : given;
    if (seen) assertNoClash(edits, await savedSite(), seen);
    for (const [name, value] of Object.entries(edits)) await store(name, value);
  });
}

async function store(name: string, value: Site[keyof Site]): Promise<void> {
  if (value === null) return void (await SiteValue.where({ name }).deleteAll());
  const text = typeof value === "string" ? value : JSON.stringify(value);
  await SiteValue.upsertAll([{ name, value: text }]);
}

function assertNoClash(edits: Partial<Site>, present: Site, seen: string): void {
  const clashes = clashesOf(edits, present, seen);
  if (clashes.length === 0) return;
  const links = present.links.map(({ label, address }) => `${label} (${address})`).join(", ");
  const theirs = {
    title: `The title is now “${present.title}”.`,
    description: `The description is now “${present.description}”.`,
    links: `The navigation now has ${links || "no links"}.`,
    icon: "The icon has changed.",
  };
  const sentences = [
    "Nothing was saved, because somebody else has changed the same settings.",
    ...clashes.map((name) => theirs[name]),
    `To use yours instead, ${edits.icon ? "choose your icon and save" : "save"} again.`,
  ];
  throw new Refusal("conflict", sentences.join(" "));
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
