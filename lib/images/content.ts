import { sql } from "drizzle-orm";
import { images } from "../../db/schema";
import type { Content } from "../http/ranges";
import { Image } from "../models/image";
import { RecordNotFoundError } from "../scopes";

/** A stored attachment's bytes, which are read from the database a part at a time. */
export async function attachmentContent(name: string): Promise<Content> {
  const { size } = await Image.select({ size: sql<number>`octet_length(${images.content})` }).find(
    name,
  );
  return {
    size,
    async read(start, end) {
      const part = sql<Buffer>`substring(${images.content} from ${start + 1}::integer for ${end - start}::integer)`;
      const row = await Image.where({ name }).select({ part }).first();
      if (!row) throw new RecordNotFoundError();
      return row.part;
    },
  };
}
