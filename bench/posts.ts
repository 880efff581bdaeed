import { hash } from "node:crypto";
import { createReadStream, createWriteStream, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { readSamplePosts } from "../db/samples";
import type { PostRecord } from "../lib/models/post-record";

const DAY_MS = 86_400_000;
const YEARS = 10;

/** Writes `count` made-up posts as JSON Lines. Each depends only on its number and today's date. */
export async function writePostsFile(file: string, count: number): Promise<void> {
  const today = new Date(new Date().toDateString());
  // Real prose gives the titles common words and rare ones, in their natural shares.
  const prose = (await readSamplePosts(today)).map(({ body }) => body).join(" ");
  const words = prose.match(/\b[a-z]{2,}\b/g) ?? [];
  function* lines(): Generator<string> {
    for (let number = 1; number <= count; number++) {
      yield `${JSON.stringify(madeUpPost(number, words, today))}\n`;
    }
  }
  await pipeline(lines(), createWriteStream(file));
}

function madeUpPost(number: number, words: string[], today: Date): PostRecord {
  const dice = hash("sha512", String(number), "buffer");
  let thrown = 0;
  const fraction = (): number => dice.readUIntBE(3 * thrown++, 3) / 2 ** 24;
  const upTo = (most: number): number => Math.floor(fraction() * most);
  /** Low numbers come up far more often, as a blog's main tags and authors do. */
  const favoured = (most: number): number => 1 + Math.floor(fraction() ** 3 * most);

  const share = fraction();
  const status = share < 0.05 ? "archived" : share < 0.2 ? "draft" : "published";
  const newest = status === "archived" ? 3 * 365 : 0;
  const updatedAt = today.getTime() - (newest + fraction() * (YEARS * 365 - newest)) * DAY_MS;
  const publishedAt = updatedAt - favoured(365) * DAY_MS;
  const start = upTo(words.length - 60);
  return {
    slug: `post-${number}`,
    title: Array.from({ length: 3 + upTo(7) }, () => words[upTo(words.length)]).join(" "),
    // The prose has too few words for any to be rare among a million posts.
    body: `${words.slice(start, start + 60).join(" ")} ref${upTo(20_000)}x`,
    status,
    author: `Author ${favoured(200)}`,
    tags: [...new Set(Array.from({ length: upTo(4) }, () => `topic-${favoured(300)}`))],
    publishedAt: status === "draft" ? null : new Date(publishedAt).toISOString(),
    updatedAt: new Date(updatedAt).toISOString(),
  };
}

export async function copyFirstLines(from: string, to: string, count: number): Promise<void> {
  const lines: string[] = [];
  for await (const line of createInterface(createReadStream(from))) {
    if (lines.push(line) === count) break;
  }
  writeFileSync(to, lines.join("\n"));
}
