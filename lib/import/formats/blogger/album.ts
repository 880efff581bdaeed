import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { unescape as decodePercents } from "node:querystring";
import type { OldSite } from "../../reading/old-site";

const IMAGE_HOST = /(?:^|\.)(?:bp\.blogspot\.com|blogger\.com|googleusercontent\.com|ggpht\.com)$/;
const IMAGE_SOURCE = /\ssrc=["']([^"'<>]+)/gi;
/** Takeout numbers the later files of one name, as in image(1).png. */
const COPY_NUMBER = /\(\d+\)(?=\.\w+$)/;

/**
 * A blog's images, which Takeout has in Blogger/Albums/NAME. Only its name ties a file to an address,
 * so a name that two files or two images have is left alone: it might show the wrong picture.
 */
export class Album {
  /** The id of the one image that has each name, or null if there are several. */
  private readonly ids = new Map<string, string | null>();

  learn(html: string): void {
    for (const [, source = ""] of html.matchAll(IMAGE_SOURCE)) {
      const url = URL.parse(source, "https://blog");
      if (!url || !IMAGE_HOST.test(url.hostname)) continue;
      // An address is the image's id, a size and a name. On bp.blogspot.com, its first part is the id.
      const parts = url.pathname.split("/").slice(1, -2);
      const id = url.hostname.endsWith("blogspot.com") ? parts.slice(0, 3).join() : parts.join();
      const known = this.ids.get(nameIn(url));
      this.ids.set(nameIn(url), known === undefined || known === id ? id : null);
    }
  }

  /** @param feed The real path of Blogger/Blogs/NAME/feed.atom. */
  async filesFor(feed: string, blogName = ""): Promise<Pick<OldSite, "root" | "filesElsewhere">> {
    const blogs = dirname(dirname(feed));
    if (basename(blogs) !== "Blogs") return {};
    const albums = join(dirname(blogs), "Albums");
    const names = await readdir(albums).catch((): string[] => []);
    const album = [basename(dirname(feed)), blogName].find((name) => names.includes(name));
    if (!album) return {};
    const root = join(albums, album);
    const files = await readdir(root).catch(() => []);
    const byName = new Map(files.map((file) => [file.normalize(), file]));
    for (const file of files.filter((each) => COPY_NUMBER.test(each))) {
      byName.delete(file.normalize().replace(COPY_NUMBER, ""));
    }
    const filesElsewhere = (url: URL): string[] => {
      const file = IMAGE_HOST.test(url.hostname) && byName.get(nameIn(url));
      return file && this.ids.get(nameIn(url)) !== null ? [file] : [];
    };
    return { root, filesElsewhere };
  }
}

/** Blogger writes a space as +, and then often escapes the name a second time. */
function nameIn({ pathname }: URL): string {
  return decodePercents(decodePercents(basename(pathname)).replaceAll("+", " ")).normalize();
}
