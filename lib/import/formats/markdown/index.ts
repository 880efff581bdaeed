import { basename, dirname } from "node:path/posix";
import { fieldsOf } from "../../reading/loose";
import type { ImportReport } from "../../report";
import type { SourcePost } from "../../source";
import { whyHidden } from "./fields";
import { Links } from "./links";
import { nonPosts, SECTION_FILE } from "./pages";
import { readPost } from "./post";
import { readDocument, type Site, siteAround, siteIn } from "./site";

export async function* readMarkdownFolder(
  path: string,
  report: ImportReport,
): AsyncGenerator<SourcePost> {
  yield* readSite(await siteIn(path, report), report);
}

export async function* readMarkdownFile(
  path: string,
  report: ImportReport,
): AsyncGenerator<SourcePost> {
  yield* readSite(await siteAround(path), report);
}

async function* readSite(site: Site, report: ImportReport): AsyncGenerator<SourcePost> {
  const links = new Links(site);
  const whatElse = nonPosts(site);
  const hiddenFolders = await hiddenSections(site);
  for (const file of site.files) {
    const document = await readDocument(site, file, report);
    const kind = whatElse(file, document);
    if (kind) report.note(`Skipped ${kind}`, file);
    else {
      const isInHiddenSection = hiddenFolders.some((folder) => `./${file}`.startsWith(folder));
      yield await readPost(document, { site, file, links, report, isInHiddenSection });
    }
  }
}

/** Zola hides the posts of a draft section, and Hugo's posts inherit their section's `cascade`. */
async function hiddenSections(site: Site): Promise<string[]> {
  const folders: string[] = [];
  for (const file of site.files.filter((each) => SECTION_FILE.test(basename(each)))) {
    const { draft, cascade } = (await readDocument(site, file)).fields ?? {};
    const handedDown = [{ draft }, cascade].flat().map(fieldsOf);
    if (handedDown.some(whyHidden)) folders.push(`${dirname(`./${file}`)}/`);
  }
  return folders;
}
