import { readdir, realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { withoutUtf16 } from "../reading/encoding";
import { bytesAt } from "../reading/files";
import type { Input } from "../source";
import { MARKDOWN_FILE } from "./markdown/naming";

const EXPORT_FILE = /\.(?:json|xml|wxr|atom|csv|html)$/i;
/** A note beside an export, or a file that was uploaded to Ghost. */
const NO_POST = /(?:^|\/)(?:(?:readme|licen[cs]e)\.|files\/)/i;
/** Google Takeout's is the deepest: Takeout/Blogger/Blogs/NAME/feed.atom. */
const LEVELS = 5;
const NEVER_AN_EXPORT = /^(?:\..*|__MACOSX|node_modules|themes|wp-content|uploads)$/;

export async function fileInput(path: string, signal?: AbortSignal): Promise<Input> {
  const root = await realpath(dirname(path));
  return { root, isFolder: false, files: [basename(path)], startOf: () => startOf(path), signal };
}

export async function folderInput(
  path: string,
  signal?: AbortSignal,
): Promise<Input & { hasMarkdown: boolean }> {
  const root = await realpath(path);
  const all = (await filesIn(root, [])).sort();
  return {
    root,
    isFolder: true,
    files: all.filter((file) => EXPORT_FILE.test(file)),
    hasMarkdown: all.some((file) => MARKDOWN_FILE.test(file) && !NO_POST.test(file)),
    startOf: (file) => startOf(join(root, file)),
    signal,
  };
}

async function filesIn(root: string, parts: string[]): Promise<string[]> {
  // A folder that cannot be read is reported by the reader that needs it.
  const entries = await readdir(join(root, ...parts), { withFileTypes: true }).catch(() => []);
  const found: string[][] = [];
  for (const entry of entries.filter(({ name }) => !NEVER_AN_EXPORT.test(name))) {
    const path = [...parts, entry.name];
    if (entry.isFile()) found.push([path.join("/")]);
    if (entry.isDirectory() && path.length < LEVELS) found.push(await filesIn(root, path));
  }
  return found.flat();
}

async function startOf(path: string): Promise<string> {
  for await (const chunk of withoutUtf16(bytesAt(path))) return chunk.toString().trimStart();
  return "";
}
