import { sql } from "drizzle-orm";
import { database } from "../../db/connection";
import { images } from "../../db/schema";
import { attachmentTypeOf } from "./attachments";
import { measure } from "./dimensions";
import type { NamedImage } from "./index";

/** An image is named by its content, so storing it twice keeps one, which then counts as new. */
export async function storeImage({ name, content }: NamedImage): Promise<void> {
  const dimensions = attachmentTypeOf(name) ? { width: 0, height: 0 } : await measure(content);
  await database()
    .insert(images)
    .values({ name, content, ...dimensions })
    .onConflictDoUpdate({ target: images.name, set: { storedAt: sql`now()` } });
}
