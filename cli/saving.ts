import { join, resolve, sep } from "node:path";
import { handOver, otherOwnerOf } from "../db/embedded/ownership";
import { settings } from "../lib/helpers/settings";

/**
 * Runs `save`, which makes a file or folder at `path`. Inside the data folder, that belongs to the
 * blog's owner like everything else there. Anywhere else, what root saves stays root's.
 */
export async function savingTo<Result>(path: string, save: () => Promise<Result>): Promise<Result> {
  const dataFolder = join(settings().BLOG_DATA_DIR, sep);
  try {
    return await save();
  } finally {
    if (resolve(path).startsWith(dataFolder)) {
      const [top = ""] = resolve(path).slice(dataFolder.length).split(sep);
      handOver(join(dataFolder, top), otherOwnerOf(dataFolder));
    }
  }
}
