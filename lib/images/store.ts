import { database } from "../../db/connection";
import { images } from "../../db/schema";
import type { NamedImage } from "./index";

/** An image is named by its content, so storing it twice keeps one. */
export async function storeImage(image: NamedImage): Promise<void> {
  await database().insert(images).values(image).onConflictDoNothing();
}
