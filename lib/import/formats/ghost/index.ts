import { join } from "node:path";
import { UserError } from "../../../helpers/errors";
import { limits } from "../../../helpers/limits";
import { readWhole } from "../../reading/files";
import { inUtc } from "../../reading/foreign";
import { parseJson } from "../../reading/json";
import { type Fields, fieldsOf, isObject, listOf, textOf } from "../../reading/loose";
import { OwnHosts } from "../../reading/own-hosts";
import { type ImportReport, quote } from "../../report";
import type { Input, SourceItem } from "../../source";
import { type Format, filesLike } from "../format";
import { ContentFolder } from "./folder";
import { isPage, readPost } from "./post";
import { Redirects } from "./redirects";
import { Routes, readSettings } from "./routes";
import { noteOtherTables, tablesIn } from "./tables";

const START = /^\{\s*"(?:db|meta|data)"\s*:\s*[[{]/i;
/** Other JSON files start in the same way, so one that was not named must show more. */
const START_IN_FOLDER = new RegExp(`(?=${START.source}).*?"(?:exported_on|posts)"\\s*:`, "is");

export const ghost: Format = async (input) => {
  const files = await filesLike(input, /\.json$/i, input.isFolder ? START_IN_FOLDER : START);
  // A JSON file that was uploaded to a post is no export.
  const exports = files.filter((file) => !/(?:^|\/)files\/\d{4}\//.test(file));
  const [newest, ...older] = await newestFirst(exports, input);
  if (!newest) return undefined;
  return (report) => {
    // An older export may hold posts that have since been deleted, or closed to the public.
    for (const file of older) report.note("Read only the newest export, and skipped", file);
    for (const file of input.files.filter((each) => /members[^/]*\.csv$/i.test(each))) {
      report.note("Never opened a list of members", file);
    }
    return readGhost(input, newest, report);
  };
};

async function newestFirst(files: string[], input: Input): Promise<string[]> {
  const dated: { file: string; time: number }[] = [];
  for (const file of files) {
    const [, stated] = /"exported_on"\s*:\s*"?(\d{10,})/.exec(await input.startOf(file)) ?? [];
    const [, day, clock = "00-00-00"] = /(\d{4}-\d\d-\d\d)(?:-(\d\d-\d\d-\d\d))?/.exec(file) ?? [];
    const time = Number(stated) || Date.parse(`${day}T${clock.replaceAll("-", ":")}Z`) || 0;
    dated.push({ file, time });
  }
  return dated
    .sort((a, b) => a.time - b.time)
    .reverse()
    .map(({ file }) => file);
}

async function* readGhost(
  input: Input,
  file: string,
  report: ImportReport,
): AsyncGenerator<SourceItem> {
  const json = await readWhole(join(input.root, file), {
    place: file,
    maxBytes: limits.ghostExportBytes,
    report,
  });
  const whole = fieldsOf(parseJson(json, file, limits.ghostExportValues));
  const folder = new ContentFolder(input, file);
  const routesYaml = await readSettings(folder, "routes.yaml", report);
  const redirects = await Redirects.read(folder, report);

  for (const database of listOf(whole.db ?? whole)) {
    const { data } = fieldsOf(database);
    if (!isObject(data) || !Array.isArray(fieldsOf(data).posts))
      throw new UserError("it is not a Ghost export: it has no list of posts.");
    const tables = tablesIn(fieldsOf(data));
    const routes = new Routes(routesYaml, tables, report);
    const posts = tables
      .rows("posts")
      .map(withTimes)
      .map((post) => ({ post, addresses: routes.addressesOf(post, isPage(post)) }));
    const hosts = new OwnHosts();
    for (const { post, addresses } of posts)
      hosts.addLinksIn(textOf(post.html) ?? "", addresses[0] ?? "");
    const baseUrls = hosts.baseUrls(
      posts.flatMap(({ addresses }) => addresses),
      report,
    );
    const site = { baseUrls, root: folder.root, filesAt: folder.filesAt };

    for (const [index, { post, addresses }] of posts.entries()) {
      const place = `post ${index + 1} ${quote(textOf(post.title) ?? "")}`;
      const all = [...addresses, ...redirects.takeThoseTo(addresses)];
      yield await readPost(post, { place, addresses: all, site, tables, report });
    }
    for (const list of routes.lists()) {
      yield list;
      for (const oldAddress of redirects.takeThoseTo([list.oldAddress]))
        yield { ...list, oldAddress };
    }
    noteOtherTables(data, report);
  }
  redirects.noteTheRest();
}

function withTimes(post: Fields): Fields {
  return {
    ...post,
    publishedat: timeOf(post.publishedat),
    updatedat: timeOf(post.updatedat ?? post.createdat),
  };
}

/** Ghost keeps its times in UTC, as text or as milliseconds. */
function timeOf(value: unknown): unknown {
  if (typeof value === "number") return new Date(value).toJSON() ?? String(value);
  return typeof value === "string" ? inUtc(value.trim()) : value;
}
