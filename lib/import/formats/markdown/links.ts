import { basename, dirname, join } from "node:path/posix";
import { unescape as decodePercents } from "node:querystring";
import { postPath } from "../../../urls/paths";
import { IMAGE_FILE, type LocalImages, replaceInTurn } from "../../reading/local-images";
import { slugOf } from "./naming";
import { MARKDOWN_FILE, readDocument, type Site } from "./site";

/** A link's destination in Markdown or HTML, up to its query or anchor. */
const DESTINATION =
  /(?<=\]\( ?|\]: {1,9})[^\s<>()#?]+(?:\([^\s()]*\)[^\s<>()#?]*)?|(?<=\]\(<|\]: <|\b(?:src|href)=["'])[^"'<>#?\n]+/g;
/** Where the generators keep the files that are served from the top of a site. */
const SERVED_FROM = ["", "static", "public", "content", "assets", "src"];

export function isLocal(link: string): boolean {
  return !/^(?:[a-z][a-z\d+.-]*:|\/\/|\{\{)/i.test(link);
}

/** Rewrites the links among the files of one site. */
export class Links {
  private readonly files: ReadonlySet<string>;
  private readonly filesByName = new Map<string, string[]>();

  constructor(private readonly site: Site) {
    this.files = new Set(site.files);
    for (const file of site.files) {
      const name = pageName(file);
      this.filesByName.set(name, [...(this.filesByName.get(name) ?? []).slice(0, 1), file]);
    }
  }

  relink(text: string, file: string, images: LocalImages): Promise<string> {
    return replaceInTurn(text, DESTINATION, async (link) => {
      if (!isLocal(link)) return undefined;
      if (IMAGE_FILE.test(link)) return this.takeImage(link, file, images);
      return MARKDOWN_FILE.test(link) ? this.addressOf(link, file) : undefined;
    });
  }

  takeImage(link: string, file: string, images: LocalImages): Promise<string | undefined> {
    return images.take(
      link,
      candidates(link, file).map((path) => join(this.site.root, path)),
    );
  }

  private async addressOf(link: string, from: string): Promise<string | undefined> {
    const [namesake, another] = this.filesByName.get(pageName(decodePercents(link))) ?? [];
    const file =
      candidates(link, from).find((path) => this.files.has(path)) ?? (!another && namesake);
    if (!file) return undefined;
    const slug = slugOf(this.site, file, (await readDocument(this.site, file)).fields ?? {});
    return slug && postPath({ slug });
  }
}

function pageName(path: string): string {
  return basename(path.replace(/(?:\/index)?\.\w+$/, ""));
}

/** Where the file that `link` means could be, from the root, the likeliest first. */
function candidates(link: string, from: string): string[] {
  const path = decodePercents(link).replace(/^[@~]\//, "/");
  const folder = dirname(from);
  if (!path.startsWith("/")) {
    return [join(folder, path), join(from.replace(/\.\w+$/, ""), path), join(path)];
  }
  // The imported folder may be any part of the site, so each ending of the path is tried.
  const parts = path.split("/").filter(Boolean).slice(-10);
  const endings = parts.slice(1, -1).map((_, index) => parts.slice(index + 1).join("/"));
  return [
    ...SERVED_FROM.map((top) => join(top, ".", ...parts)),
    ...endings,
    join(folder, basename(path)),
  ];
}
