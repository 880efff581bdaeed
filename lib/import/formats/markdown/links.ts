import { basename, dirname, join } from "node:path/posix";
import { unescape as decodePercents } from "node:querystring";
import { addressKey } from "../../../urls/address-key";
import { postPath } from "../../../urls/paths";
import { isAbsolute, type OldSite } from "../../reading/old-site";
import { HTML_FILE, MARKDOWN_FILE, stemOf, withoutExtension } from "./naming";
import type { Entry, Site } from "./site";
import { foldersAbove, within } from "./tree";

/** Where themes look for an image that is given by its name alone. */
const IMAGE_FOLDER = /(?:^|\/)(?:assets|static|public|images?|img|media|uploads)\//;

/** Finds the source files, images and attachments that the links of one site mean. */
export class Links {
  readonly oldSite: OldSite;
  private readonly entriesByName = new Map<string, Entry[]>();
  private readonly entriesByAddress = new Map<string | undefined, Entry>();
  private readonly imagesByName = new Map<string, string[]>();

  constructor(private readonly site: Site) {
    const { tree, engine, entries } = site;
    this.oldSite = {
      baseUrls: [engine.baseUrl],
      root: tree.root,
      filesAt: (path) => this.filesAt(path),
    };
    for (const entry of entries.filter(({ isLeftOut }) => !isLeftOut)) {
      addTo(this.entriesByName, basename(pageOf(entry.file, entry.language)), entry);
      for (const address of entry.addresses) this.entriesByAddress.set(addressKey(address), entry);
    }
    for (const file of tree.filesLike(IMAGE_FOLDER)) addTo(this.imagesByName, basename(file), file);
  }

  /** The old address of the source file that `link` names. The writer leads it on to the new one. */
  addressOf(link: string, from: Entry): string | undefined {
    const target = this.entryAt(link, from);
    if (!target) return undefined;
    const { addresses, listAddresses, slug, kind } = target;
    const address = addresses[0] ?? listAddresses?.[0] ?? (slug && postPath({ slug, kind }));
    return address && address + (/#.*/s.exec(link)?.[0] ?? "");
  }

  entryAt(link: string, from: Entry): Entry | undefined {
    const path = decodePercents(link.replace(/[?#].*/s, ""));
    const isSource = MARKDOWN_FILE.test(path) || (HTML_FILE.test(path) && /(?:^|\/)_/.test(path));
    if (isAbsolute(link) || !isSource) return undefined;
    const [inner, folder] = [path.replace(/^[@~]?\//, ""), dirname(from.file)];
    const starts = [
      ...(inner === path ? [folder, dirname(folder)] : []),
      ...this.site.engine.contentFolders,
      "",
    ];
    // A link may name a translation by its suffix, or leave the language to the page that it is on.
    const suffix = /\.([a-z]{2}(?:-\w+)?)\.\w+$/i.exec(path)?.[1];
    for (const language of new Set([undefined, suffix])) {
      const wanted = starts.map((start) => pageOf(join(start, inner), language));
      const named = this.entriesByName.get(basename(wanted[0] ?? "")) ?? [];
      const spoken = named.filter((entry) => entry.language === (language ?? from.language));
      for (const choices of [spoken, named]) {
        const pages = choices.map((entry) => pageOf(entry.file, entry.language));
        const exact = wanted.map((page) => pages.indexOf(page)).find((index) => index >= 0);
        if (exact !== undefined || choices.length === 1) return choices[exact ?? 0];
      }
    }
    return undefined;
  }

  /** Where the file that `link` means could be, from the root, the likeliest first. */
  filesFor(link: string, { file }: Pick<Entry, "file">): string[] {
    // Astro's projects start a path from `src` with one of these marks.
    const path = link.replace(/^[@~]\/?/, "/");
    const folder = dirname(file);
    const isWholeSite = this.site.engine.name !== undefined;
    if (!path.startsWith("/")) {
      const named = this.imagesByName
        .get(basename(path))
        ?.filter((each) => each.endsWith(`/${path}`));
      const beside = [join(folder, path), join(withoutExtension(file), path)];
      return [
        ...beside,
        ...this.filesAt(join("/", path)),
        join(path),
        ...(named?.length === 1 ? named : []),
      ];
    }
    const beside = join(folder, basename(path));
    if (isWholeSite)
      return [...this.filesAt(path), ...(path.startsWith("/src/") ? [path] : []), beside];
    // The imported folder may be any part of the site, so each ending of the path is tried.
    const parts = path.split("/").filter(Boolean).slice(-10);
    const endings = parts.slice(1, -1).map((_, index) => parts.slice(index + 1).join("/"));
    return [...this.filesAt(path), ...endings, beside];
  }

  /** The files that may have been served at `path`: static ones, and those kept beside a post. */
  private filesAt(path: string): string[] {
    const inner = join("/", path).slice(1);
    const served = this.site.engine.staticFolders.flatMap(({ folder, at }) => {
      const rest = at === inner ? "" : within(at, inner);
      return rest === undefined ? [] : join(folder, rest);
    });
    const bundled = foldersAbove(inner)
      .slice(1)
      .flatMap((folder) => {
        const owner = this.entriesByAddress.get(addressKey(`/${folder}`));
        return owner ? join(stemOf(owner.file), within(folder, inner) ?? "") : [];
      });
    return [...served, ...bundled];
  }
}

/** A source file's path without its extension and language, which is how links name it. */
function pageOf(file: string, language: string | undefined): string {
  const stem = stemOf(file).toLowerCase();
  return language && stem.endsWith(`.${language}`) ? stem.slice(0, -language.length - 1) : stem;
}

function addTo<Value>(groups: Map<string, Value[]>, key: string, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
