import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import { images } from "../../db/schema";
import { ConcurrencyLimit } from "../helpers/concurrency-limit";
import { limits } from "../helpers/limits";
import { oncePerProcess } from "../helpers/once-per-process";
import { type Content, PART_BYTES } from "../http/ranges";
import { Image } from "../models/image";
import { RecordNotFoundError } from "../scopes";

// Files are read from the database a part at a time, and only a few parts at once, so that their
// readers take neither all the memory nor all the connections. The readers of one file share its
// parts, which cannot go stale: a file is named after its content.

type ReadPart = () => Promise<Buffer | undefined>;

const parts = oncePerProcess("file parts", () => {
  const { filePartsAtOnce, querySeconds, filePartsWaiting } = limits;
  const reading = new ConcurrencyLimit(filePartsAtOnce, querySeconds, filePartsWaiting);
  return new LRUCache<string, Buffer, ReadPart>({
    maxSize: limits.filePartsBytes,
    sizeCalculation: (part) => part.length + 1000,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context: read }) => reading.run(read),
  });
});

export function sizeIn(column: AnyColumn): SQL<number> {
  return sql<number>`octet_length(${column})`;
}

/** The bytes in one row's `column`. `select` runs a query for an expression over that row. */
export function storedContent(
  { id, size }: Pick<Content, "id" | "size">,
  column: AnyColumn,
  select: (part: SQL<Buffer>) => Promise<{ part: Buffer } | null>,
): Content {
  async function readPart(index: number): Promise<Buffer> {
    const bytes = sql<Buffer>`substr(${column}, ${index * PART_BYTES + 1}, ${PART_BYTES})`;
    const context: ReadPart = async () => (await select(bytes))?.part;
    const part = await parts.fetch(`${id} ${index}`, { context });
    if (!part) throw new RecordNotFoundError();
    return part;
  }
  return { id, size, readPart };
}

export function contentInMemory(id: string, bytes: Buffer): Content {
  const readPart = async (index: number): Promise<Buffer> =>
    bytes.subarray(index * PART_BYTES, (index + 1) * PART_BYTES);
  return { id, size: bytes.length, readPart };
}

export async function attachmentContent(name: string): Promise<Content> {
  const { size } = await Image.select({ size: sizeIn(images.content) }).find(name);
  return storedContent({ id: name, size }, images.content, (part) =>
    Image.select({ part }).findBy({ name }),
  );
}
