import { sql } from "drizzle-orm";
import { images } from "../../db/schema";
import { Refusal } from "../helpers/errors";
import { Image } from "../models/image";
import { inspectImage } from "./inspect";
import { measuring } from "./queue";
import { remember } from "./remember";

/** An image's upright size. It is 0 by 0 if its header cannot be read. */
export interface Dimensions {
  readonly width: number;
  readonly height: number;
  readonly isResizable: boolean;
}

export async function measure(content: Buffer): Promise<Dimensions> {
  const { width = 0, height = 0, isResizable = false } = (await inspectImage(content)) ?? {};
  return { width, height, isResizable };
}

/** The dimensions of the stored images among `names`, in one query that reads no image's content. */
export async function dimensionsOf(names: string[]): Promise<Map<string, Dimensions>> {
  const found = new Map<string, Dimensions>();
  if (names.length === 0) return found;
  const named = Image.where(sql`${images.name} = any(${sql.param(names)})`);
  const rows = await named.select("name", "width", "height", "isResizable");
  for (const { name, width, height, isResizable } of rows) {
    const dimensions =
      width === null || height === null
        ? await measureStored(name)
        : { width, height, isResizable };
    if (dimensions) found.set(name, dimensions);
  }
  return found;
}

/** Measures an image that was stored before dimensions were. If the queue is full, a later page will. */
async function measureStored(name: string): Promise<Dimensions | undefined> {
  try {
    return await measuring.run(name, async () => {
      const [content] = await Image.where({ name }).pluck("content");
      if (!content) return undefined;
      const dimensions = await measure(content);
      await remember(name, () => Image.where({ name }).updateAll(dimensions));
      return dimensions;
    });
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
