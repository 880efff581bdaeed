import { mkdir, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { stringify } from "yaml";
import { rootCause, UserError, writeFailure } from "../helpers/errors";
import { removeFolder } from "../helpers/staging";
import { slugForName } from "../helpers/text";
import { escapeShortcodes } from "../markdown/hugo-escapes";
import { type PostRecord, toPostRecord } from "../models/post-record";
import { forEachPage } from "./stored-posts";

/** Short enough for any file system, at four bytes a character. */
const NAME_CHARACTERS = 50;
const SUBFOLDERS = ["_posts", "pages", "images"];

/** Writes `_posts/`, `pages/` and `images/` into a new or empty folder. Gives the number of posts. */
export async function exportMarkdown(folder: string): Promise<number> {
  await mkdir(folder, { recursive: true });
  if ((await readdir(folder)).length > 0) {
    throw new UserError(
      `${folder} is not empty. Name a new folder, so that nothing is overwritten.`,
    );
  }
  try {
    return await fill(folder);
  } catch (error) {
    // Part of an export would pass for the whole, and stand in the way of the next attempt.
    for (const name of SUBFOLDERS) removeFolder(join(folder, name));
    throw writeFailure(error, folder);
  }
}

async function fill(folder: string): Promise<number> {
  for (const name of SUBFOLDERS) await mkdir(join(folder, name));
  let count = 0;
  await forEachPage(async (page) => {
    for (const post of page.map(toPostRecord)) {
      await writePost(folder, post);
      for (const { name, data } of post.images ?? []) {
        await writeFile(join(folder, "images", name), data, "base64");
      }
    }
    count += page.length;
  });
  return count;
}

async function writePost(folder: string, post: PostRecord): Promise<void> {
  const day = (post.publishedAt ?? post.updatedAt)?.slice(0, 10);
  const name = [...slugForName(post.slug ?? "")].slice(0, NAME_CHARACTERS).join("");
  const stem = post.kind === "page" ? `pages/${name}` : `_posts/${day}-${name}`;
  const body = escapeShortcodes(post.body ?? "");
  const fields = {
    ...frontMatterOf(post),
    ...(body !== post.body && { escaped_shortcodes: true }),
  };
  const text = `---\n${stringify(fields, YAML_OPTIONS)}---\n${body}`;
  for (let number = 1; ; number++) {
    const file = `${stem}${number > 1 ? `-${number}` : ""}.${post.format ?? "md"}`;
    try {
      return await writeFile(join(folder, file), text, { flag: "wx" });
    } catch (error) {
      if (rootCause(error).code !== "EEXIST") throw error;
    }
  }
}

/** Quotes keep Jekyll's YAML from reading a title such as "No" as something else. */
const YAML_OPTIONS = {
  defaultStringType: "QUOTE_DOUBLE",
  defaultKeyType: "PLAIN",
  lineWidth: 0,
} as const;

function frontMatterOf(post: PostRecord): object {
  return {
    title: post.title,
    slug: post.slug,
    // Hugo keeps the key `kind` for itself.
    layout: post.kind,
    description: post.description,
    cover: post.cover,
    date: post.publishedAt ?? undefined,
    scheduled_at: post.scheduledAt,
    lastmod: post.updatedAt,
    author: post.author ?? undefined,
    tags: post.tags,
    aliases: post.aliases,
    // Hugo hides a post by `draft`, and Jekyll by `published`. Without `pubdate`, Hugo would read
    // `published` as a date, and fail.
    ...(post.status !== "published" && {
      draft: true,
      published: false,
      pubdate: post.scheduledAt ?? post.publishedAt ?? post.updatedAt,
    }),
    render_with_liquid: false,
    // These keys tell an import that this blog wrote the file, so its body needs no conversion.
    status: post.status,
    body_format: post.format ?? "markdown",
    sample: post.sample,
  };
}
