import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { limits } from "../../helpers/limits";
import { sizeOf } from "../../helpers/text";
import { imagePath } from "../../images";
import { namedFile } from "../../images/attachments";
import type { CheckedPostRecord } from "../../models/post-record";
import { type ImportReport, quote } from "../report";
import { fileFault, fileInside } from "./files";

/** Gathers the images and attachments of one post, from inside `root` only. */
export class LocalFiles {
  private readonly found = new Map<string, Buffer>();
  private readonly addresses = new Map<string, string>();

  constructor(
    private readonly root: string,
    private readonly place: string,
    private readonly report: ImportReport,
  ) {}

  get records(): CheckedPostRecord["images"] {
    return [...this.found].map(([name, content]) => ({ name, data: content.toString("base64") }));
  }

  /** The new address of the file that `link` means: the first of `paths`, from the root, that is there. */
  async take(link: string, paths: readonly string[]): Promise<string | undefined> {
    for (const path of new Set(paths)) {
      const file = await fileInside(this.root, join(this.root, path));
      if (!file) continue;
      try {
        return this.addresses.get(file) ?? (await this.add(file));
      } catch (error) {
        const example = `${this.place}: ${quote(link)}. ${fileFault(error)}`;
        this.report.note("Could not bring a file along", example);
      }
    }
    return undefined;
  }

  private async add(file: string): Promise<string> {
    const total = [...this.found.values()].reduce((sum, { length }) => sum + length, 0);
    if (total + (await stat(file)).size > limits.imageBytesPerPost) {
      throw new Error(`A post's files can add up to ${sizeOf(limits.imageBytesPerPost)}.`);
    }
    const stored = await namedFile(await readFile(file), file);
    this.found.set(stored.name, stored.content);
    this.addresses.set(file, imagePath(stored));
    return imagePath(stored);
  }
}
