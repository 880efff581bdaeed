import { sql } from "drizzle-orm";
import { database } from "../../db/connection";
import { images } from "../../db/schema";
import { measure } from "./dimensions";
import type { NamedImage } from "./index";

/** An image is named by its content, so storing it twice keeps one, which then counts as new. */
export async function storeImage({ name, content }: NamedImage): Promise<void> {
  await database()
    .insert(images)
    .values({ name, content, ...(await measure(content)) })
    .onConflictDoUpdate({ target: images.name, set: { storedAt: sql`now()` } });
}
