import type { Writable } from "node:stream";
import { UserError } from "../helpers/errors";
import { toPostRecord } from "../models/post-record";
import { forEachPage } from "./stored-posts";

/**
 * Writes every post to `output` as JSON Lines. It goes no faster
 * than `output` takes them, and ends quietly if the reader leaves, as `head` does.
 */
export async function exportPosts(output: Writable): Promise<void> {
  // Each failure also reaches its write's callback; without a listener it would end the process.
  output.once("error", () => {});
  try {
    await forEachPage((page) =>
      write(output, page.map((post) => `${JSON.stringify(toPostRecord(post))}\n`).join("")),
    );
  } catch (error) {
    if (!(error instanceof ReaderLeft)) throw error;
  }
}

/** Tells a closed output from a closed database connection, since both raise EPIPE. */
class ReaderLeft extends Error {}

function write(output: Writable, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    output.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve();
      else if (error.code === "EPIPE") reject(new ReaderLeft());
      else reject(new UserError(`The export is incomplete: ${error.message}.`));
    });
  });
}
