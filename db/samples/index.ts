import { readdir, readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import { z } from "zod";
import { type PostStatus, postStatus } from "../schema";

// Not `new URL(…, import.meta.url)`, which a bundler takes for a file to include.
const FOLDER = join(/* turbopackIgnore: true */ dirname(fileURLToPath(import.meta.url)), "posts");
const DAY = 24 * 60 * 60 * 1000;
const LAYOUT = /^---\r?\n(?<frontMatter>.*?)\r?\n---\r?\n(?<body>.*)$/s;

const frontMatterSchema = z.strictObject({
  title: z.string(),
  status: z.enum(postStatus.enumValues),
  author: z.string(),
  tags: z.array(z.string()),
  publishedDaysAgo: z.int().nonnegative().optional(),
  updatedDaysAgo: z.int().nonnegative(),
});

export interface SamplePost {
  slug: string;
  title: string;
  body: string;
  status: PostStatus;
  author: string;
  tags: string[];
  publishedAt: string | null;
  updatedAt: string;
}

/** The sample posts, dated back from `now`. "0 days ago" is `now` itself: always this month. */
export async function readSamplePosts(now: Date): Promise<SamplePost[]> {
  const files = (await readdir(FOLDER)).filter((file) => file.endsWith(".md")).sort();
  return Promise.all(files.map((file) => readSamplePost(file, now)));
}

async function readSamplePost(file: string, now: Date): Promise<SamplePost> {
  const text = await readFile(join(/* turbopackIgnore: true */ FOLDER, file), "utf8");
  const { frontMatter = "", body = "" } = LAYOUT.exec(text)?.groups ?? {};
  const { publishedDaysAgo, updatedDaysAgo, ...fields } = frontMatterSchema.parse(
    parse(frontMatter),
  );
  const daysAgo = (days: number): string => new Date(now.getTime() - days * DAY).toISOString();
  return {
    ...fields,
    slug: basename(file, ".md"),
    body: body.trim(),
    publishedAt: publishedDaysAgo === undefined ? null : daysAgo(publishedDaysAgo),
    updatedAt: daysAgo(updatedDaysAgo),
  };
}
