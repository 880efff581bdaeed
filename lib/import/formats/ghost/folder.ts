import { basename, dirname, join, posix } from "node:path";
import { limits } from "../../../helpers/limits";
import { fileInside, readWhole } from "../../reading/files";
import type { ImportReport } from "../../report";
import type { Input } from "../../source";

/** An upload's path, without the part that asks for another size or format. */
const UPLOAD = /\/content\/(images|media|files)\/(?:size\/\w+\/)?(?:format\/\w+\/)?(.+)$/;

/** Ghost's `content` folder, or a backup of it, around an export. */
export class ContentFolder {
  readonly root: string;
  /** Where it may be, from the root, the likeliest first. */
  private readonly places: string[];

  constructor(input: Input, file: string) {
    const isAbove = basename(input.root) === "data" && !file.includes("/");
    this.root = isAbove ? dirname(input.root) : input.root;
    const beside = isAbove ? "data" : posix.dirname(file);
    const above = posix.dirname(beside);
    this.places = [
      ...new Set([posix.join(beside, "content"), beside, above, posix.join(above, "content")]),
    ];
  }

  readonly filesAt = (path: string): string[] => {
    const [whole, kind, name] = UPLOAD.exec(path) ?? [];
    if (!whole || whole.split("/").includes("..")) return [];
    const names = new Set([`${kind}/${name}`, whole.slice("/content/".length)]);
    return [...names].flatMap((each) => this.places.map((place) => posix.join(place, each)));
  };

  /** The text of a file such as routes.yaml, if there is one. */
  async settingsFile(name: string, report: ImportReport): Promise<string | undefined> {
    for (const place of this.places) {
      for (const folder of ["settings", "data", "."]) {
        const path = await fileInside(this.root, join(this.root, place, folder, name));
        if (path)
          return readWhole(path, { place: name, maxBytes: limits.markdownFileBytes, report });
      }
    }
    return undefined;
  }
}
