import { readFile, stat } from "node:fs/promises";
import { Refusal } from "../../helpers/errors";
import { limits } from "../../helpers/limits";
import { sizeOf } from "../../helpers/text";
import { imagePath, namedImage } from "../../images";
import type { CheckedPostRecord } from "../../models/post-record";
import { type ImportReport, quote } from "../report";
import { fileFault, fileInside } from "./files";

export const IMAGE_FILE = /\.(?:a?png|jpe?g|gif|webp|avif|svg)$/i;

/** Gathers the images of one post, from inside `root` only. */
export class LocalImages {
  private readonly found = new Map<string, Buffer>();

  constructor(
    private readonly root: string,
    private readonly place: string,
    private readonly report: ImportReport,
  ) {}

  get records(): CheckedPostRecord["images"] {
    return [...this.found].map(([name, content]) => ({ name, data: content.toString("base64") }));
  }

  /** The new address of the image that `link` means: the first of `paths` that is there. */
  async take(link: string, paths: string[]): Promise<string | undefined> {
    for (const path of paths) {
      const file = await fileInside(this.root, path);
      if (file) return this.add(file).catch((error) => this.leave(link, fileFault(error)));
    }
    return this.leave(link, "It is not in the imported folder.");
  }

  private async add(file: string): Promise<string> {
    const total = [...this.found.values()].reduce((sum, { length }) => sum + length, 0);
    if (total + (await stat(file)).size > limits.imageBytesPerPost) {
      throw new Refusal(
        "tooLarge",
        `A post's images can add up to ${sizeOf(limits.imageBytesPerPost)}.`,
      );
    }
    const image = await namedImage(await readFile(file));
    this.found.set(image.name, image.content);
    return imagePath(image);
  }

  private leave(link: string, reason: string): undefined {
    this.report.note("Could not bring an image along", `${this.place}: ${quote(link)}. ${reason}`);
  }
}

/** `String.replace`, for replacements that take a while. They are made one after the other. */
export async function replaceInTurn(
  text: string,
  pattern: RegExp,
  replacement: (match: string) => Promise<string | undefined>,
): Promise<string> {
  const replacements = new Map<string, string | undefined>();
  for (const match of new Set(text.match(pattern)))
    replacements.set(match, await replacement(match));
  return text.replace(pattern, (match) => replacements.get(match) ?? match);
}
