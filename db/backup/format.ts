import type { TransactionSql } from "postgres";
import { z } from "zod";

// A backup is gzipped sections, each ended by a NUL, which PostgreSQL's text never holds. The first
// is the header as JSON, and then come the rows of each table that it names, in COPY's text format.

export const SECTION_END = Buffer.of(0);
export const FORMAT = "scoped-blog backup 1";

export const headerRule = z.object({
  format: z.literal(FORMAT),
  /** The time stamp of the last migration that the database had. */
  migration: z.number(),
  /** A table comes after those that it refers to. */
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  /** Each sequence's last value, so that a deleted post's id is never given again. */
  sequences: z.record(z.string(), z.string()),
});

export type Header = z.infer<typeof headerRule>;
export type Table = Header["tables"][number];

export function copyTarget(tx: TransactionSql, { name, columns }: Table): ReturnType<typeof tx> {
  return tx`${tx(name)} (${tx(columns)})`;
}

/** Reads bytes one section at a time. */
export class Sections {
  private readonly chunks: AsyncIterator<Buffer>;
  private rest: Buffer = Buffer.alloc(0);

  constructor(bytes: AsyncIterable<Buffer>) {
    this.chunks = bytes[Symbol.asyncIterator]();
  }

  async *next(): AsyncGenerator<Buffer> {
    for (let end = this.rest.indexOf(SECTION_END); ; end = this.rest.indexOf(SECTION_END)) {
      if (end >= 0) {
        const last = this.rest.subarray(0, end);
        this.rest = this.rest.subarray(end + 1);
        return yield last;
      }
      yield this.rest;
      const { done, value } = await this.chunks.next();
      if (done) throw new Error("it ends too soon");
      this.rest = value;
    }
  }

  /** Reads to the end, where gzip keeps its checksum. */
  async finish(): Promise<void> {
    const { done } = await this.chunks.next();
    if (!done || this.rest.length > 0) throw new Error("it goes on past its last table");
  }
}
