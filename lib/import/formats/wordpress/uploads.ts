import { readdir } from "node:fs/promises";
import { posix } from "node:path";
import { unescape as decodePercents } from "node:querystring";
import type { OldSite } from "../../reading/old-site";
import type { Input } from "../../source";
import type { Blog } from "./blog";

/** A file's path within the uploads. Networks put a site's under sites/N, and older ones under files. */
const UPLOAD = /(?:\/uploads|^\/files|^(?=\/\d{4}\/\d\d\/))\/(.+)/s;
const YEAR_FOLDER = /^\d{4}\/\d\d\//;
const IMAGE_PROXY = /^https?:\/\/i\d\.wp\.com\//;

/** The old site, with the files that lie beside the export's `file`. */
export async function siteOf(blog: Blog, input: Input, file: string): Promise<OldSite> {
  const names = await readdir(input.root).catch(() => []);
  const mediaExports = names.filter((name) => name.startsWith("media-export"));
  const folders = [...new Set([posix.dirname(file), ".", ...mediaExports])];
  const addresses = [...blog.baseUrls, ...[...blog.attachments.values()].map(({ url }) => url)];
  const hosts = new Set(addresses.map((address) => ownerOf(URL.parse(address))));

  function filesAt(path: string): string[] {
    const upload = UPLOAD.exec(path)?.[1];
    if (!upload || upload.split(/[/\\]/).includes("..")) return [];
    const paths = new Set([upload, upload.replace(/^sites\/\d+\//, "")].flatMap(versionsOf));
    return [...paths].flatMap((each) =>
      folders.flatMap((folder) => [
        `${folder}/wp-content/uploads/${each}`,
        `${folder}/uploads/${each}`,
        // WordPress.com's media export has the year folders at its top.
        ...(YEAR_FOLDER.test(each) ? [`${folder}/${each}`] : []),
      ]),
    );
  }

  function filesElsewhere({ href }: URL): string[] {
    const url = URL.parse(href.replace(IMAGE_PROXY, "https://"));
    return url && hosts.has(ownerOf(url)) ? filesAt(decodePercents(url.pathname)) : [];
  }

  return { baseUrls: [...blog.baseUrls], root: input.root, filesAt, filesElsewhere };
}

/** NAME.files.wordpress.com holds the files of NAME.wordpress.com. */
function ownerOf(url: URL | null): string | undefined {
  return url?.host.replace(/^www\./, "").replace(".files.wordpress.com", ".wordpress.com");
}

/** A file, and then the larger ones that WordPress may have made it from. */
function versionsOf(path: string): string[] {
  const { dir, name, ext } = posix.parse(path);
  const original = name.replace(/-\d{1,5}x\d{1,5}$/, "").replace(/-(?:scaled|rotated)$/, "");
  const names = [name, `${original}-scaled`, `${original}-rotated`, original];
  return names.map((each) => posix.join(dir, each + ext));
}
