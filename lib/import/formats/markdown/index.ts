import type { ImportReport } from "../../report";
import type { SourceItem } from "../../source";
import { noteLeftBehind } from "./left-behind";
import { Links } from "./links";
import { oldListsOf } from "./old-lists";
import { readLeftOut, readPost } from "./post";
import { type Site, siteAround, siteIn } from "./site";

export async function* readMarkdownFolder(
  path: string,
  report: ImportReport,
): AsyncGenerator<SourceItem> {
  yield* readSite(await siteIn(path, report), report);
}

export async function* readMarkdownFile(
  path: string,
  report: ImportReport,
): AsyncGenerator<SourceItem> {
  yield* readSite(await siteAround(path, report), report);
}

async function* readSite(site: Site, report: ImportReport): AsyncGenerator<SourceItem> {
  const links = new Links(site);
  for (const entry of site.entries) {
    const { file, isLeftOut, skippedAs } = entry;
    if (isLeftOut) report.note("Left out a file that the site never built", file);
    else if (skippedAs) report.note(`Skipped ${skippedAs}`, file);
    if (skippedAs) continue;
    const context = { site, entry, links, report };
    yield* isLeftOut ? await readLeftOut(context) : [await readPost(context)];
  }
  noteLeftBehind(site, report);
  yield* oldListsOf(site);
}
