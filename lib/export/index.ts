import type { Writable } from "node:stream";
import { toPostRecord } from "../models/post-record";
import { forEachPage } from "./stored-posts";

/** Writes every post to `output` as JSON Lines, no faster than `output` takes them. */
export function exportPosts(output: Writable): Promise<void> {
  // Each failure also reaches its write's callback; without a listener it would end the process.
  output.once("error", () => {});
  return forEachPage((page) =>
    write(output, page.map((post) => `${JSON.stringify(toPostRecord(post))}\n`).join("")),
  );
}

function write(output: Writable, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    output.write(text, (error) => (error ? reject(error) : resolve()));
  });
}
