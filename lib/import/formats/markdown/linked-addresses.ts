import { basename } from "node:path/posix";
import { unescape as decodePercents } from "node:querystring";
import { type Fields, textOf } from "../../reading/loose";
import type { ImportReport } from "../../report";
import { clockAt, dateOrDay } from "./dates";
import type { Placement } from "./engines/engine";
import { dateParts, fillPattern } from "./engines/settings";
import { publicationDate } from "./fields";
import { stemOf } from "./naming";
import type { Tree } from "./tree";

type Source = Pick<Placement, "kind" | "fields" | "name"> & { readonly file: string };

const LINK = /(?:\]\(|\]: |href=["'])([^\s"'()<>?#]{1,500})/g;
const DATE_PARTS = { year: "yyyy", month: "MM", day: "dd" };
const NAMES = ["slug", "name", "filename"];
/** A pattern is trusted if it fits this many of the posts that are linked to, and this share. */
const FEWEST_POSTS = 3;
const SMALLEST_SHARE = 0.9;

/**
 * Old addresses for posts whose addresses were made by code. If the links between them follow one
 * pattern, such as `/:year/:month/:name`, it gives the address of each. Otherwise there are none.
 */
export async function addressesFromLinks<Post extends Source>(
  sources: readonly Post[],
  tree: Tree,
  baseUrl: string,
  report: ImportReport,
): Promise<[Post, string][]> {
  const posts = sources.filter(({ kind }) => kind === "post");
  const byName = new Map<string | undefined, Post[]>();
  for (const post of posts) {
    const values = valuesOf(post);
    for (const name of new Set(NAMES.map((key) => textOf(values[key])))) {
      byName.set(name, [...(byName.get(name) ?? []), post]);
    }
  }
  const fitting = new Map<string, Set<Post>>();
  for (const { file } of sources) {
    for (const parts of ownLinksIn(await tree.text(file), baseUrl)) {
      const [target, namesake] = byName.get(parts.at(-1) ?? "") ?? [];
      if (!target || namesake) continue;
      for (const pattern of patternsOf(parts, valuesOf(target))) {
        fitting.set(pattern, (fitting.get(pattern) ?? new Set()).add(target));
      }
    }
  }
  const linked = new Set([...fitting.values()].flatMap((targets) => [...targets]));
  const [best] = [...fitting].sort(([, one], [, other]) => other.size - one.size);
  if (!best || best[1].size < Math.max(FEWEST_POSTS, SMALLEST_SHARE * linked.size)) return [];
  const [pattern] = best;
  const found = posts.flatMap((post) =>
    fillPattern(pattern, valuesOf(post)).map((address): [Post, string] => [post, address]),
  );
  report.noteMany(
    "Took an old address that code computes from the pattern of the posts' own links",
    pattern,
    found.length,
  );
  return found;
}

function valuesOf({ file, fields, name }: Source): Fields {
  return {
    ...dateParts(clockAt(dateOrDay(publicationDate(fields), name.day)), DATE_PARTS),
    slug: textOf(fields.slug) ?? name.words,
    name: name.words,
    filename: basename(stemOf(file)),
  };
}

/** The segments of each link to the site itself, after its base URL. */
function ownLinksIn(text: string, baseUrl: string): string[][] {
  const bases = [baseUrl, baseUrl.replace(/^https?:\/\/[^/]*/, "")];
  return [...text.matchAll(LINK)].flatMap(([, link = ""]) => {
    const base = bases.find((each) => link.startsWith(each) && !link.startsWith("//"));
    return base ? [decodePercents(link.slice(base.length)).split("/").filter(Boolean)] : [];
  });
}

/** The patterns that give this address for a post with these values. */
function patternsOf(parts: string[], values: Fields): string[] {
  const unused = Object.keys(DATE_PARTS);
  const folders = parts.slice(0, -1).map((part) => {
    const index = unused.findIndex((key) => values[key] === part);
    return index >= 0 ? `:${unused.splice(index, 1)[0]}` : part;
  });
  const names = NAMES.filter((key) => values[key] === parts.at(-1));
  return names.map((key) => ["", ...folders, `:${key}`].join("/"));
}
