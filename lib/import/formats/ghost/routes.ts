import { DateTime } from "luxon";
import { parse as parseYaml } from "yaml";
import { rootCause } from "../../../helpers/errors";
import { type Fields, fieldsOf, flagOf, isObject, textOf } from "../../reading/loose";
import { type ImportReport, quote } from "../../report";
import type { OldList } from "../../source";
import type { ContentFolder } from "./folder";
import { isInternal, type Tables } from "./tables";

const PLAIN_PERMALINK = /^\/(?:[^{}]|\{(?:slug|id|year|month|day|primary_tag|primary_author)\})*$/;
const PLAIN_FILTER =
  /^((?:primary_)?(?:tag|author)|featured)s?(?:\.slug)?:\s*(-?)\[?([\w\s,'-]+)\]?$/;

interface Collection {
  readonly path: string;
  readonly permalink: string;
  readonly filter: string | undefined;
}

export function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

/** The value in a YAML or JSON file of settings. A damaged one costs only its old addresses. */
export async function readSettings(
  folder: ContentFolder,
  name: string,
  report: ImportReport,
): Promise<unknown> {
  try {
    const text = await folder.settingsFile(name, report);
    if (!text) return undefined;
    if (name.endsWith(".json")) return JSON.parse(text);
    return parseYaml(text, { schema: "failsafe", uniqueKeys: false, logLevel: "error" });
  } catch (error) {
    report.note(
      "Could not read a file of old addresses",
      `${name}: ${rootCause(error).message.split("\n")[0]}`,
    );
    return undefined;
  }
}

/** Where the posts and lists stood: by routes.yaml, or before Ghost 2 by a setting. */
export class Routes {
  private readonly collections: Collection[];
  private readonly taxonomies: Fields;

  constructor(
    routesYaml: unknown,
    private readonly tables: Tables,
    report: ImportReport,
  ) {
    const { routes, collections, taxonomies } = fieldsOf(routesYaml);
    const leaveOut = (what: string): void =>
      report.note("Left out a route that is not plain", `routes.yaml: ${quote(what)}`);
    for (const [path] of entriesOf(routes)) leaveOut(path);
    this.taxonomies = { tag: "/tag/{slug}/", author: "/author/{slug}/", ...fieldsOf(taxonomies) };
    const usual = (tables.setting("permalinks") ?? "/{slug}/").replace(/:(\w+)/g, "{$1}");
    const given = isObject(collections) ? collections : { "/": { permalink: usual } };
    this.collections = entriesOf(given).flatMap(([path, value]) => {
      const permalink =
        textOf(fieldsOf(value).permalink)?.replace("{globals.permalinks}", usual) ?? "";
      const filter = textOf(fieldsOf(value).filter);
      if (PLAIN_PERMALINK.test(permalink)) return { path, permalink, filter };
      leaveOut(permalink || path);
      return [];
    });
  }

  /**
   * A post stands in the first collection whose filter it meets. A filter that is not plain may have
   * been met, so its address is kept as well.
   */
  addressesOf(post: Fields, isPage: boolean): string[] {
    const slug = textOf(post.slug);
    if (!slug) return [];
    const addresses: string[] = [];
    for (const { permalink, filter } of isPage ? [] : this.collections) {
      const isMet = this.meets(post, filter);
      if (isMet !== false) addresses.push(...this.filled(permalink, post));
      if (isMet) break;
    }
    return [...new Set([...addresses, `/${slug}/`])];
  }

  *lists(): Generator<OldList> {
    const withFeed = (list: OldList): OldList[] => [
      list,
      { ...list, oldAddress: list.oldAddress.replace(/\/?$/, "/rss/"), isFeed: true },
    ];
    const tags = this.tables.rows("tags").filter((tag) => !isInternal(tag));
    for (const [kind, rows] of [
      ["tag", tags],
      ["author", this.tables.rows("users")],
    ] as const) {
      for (const row of rows) {
        const [slug, name] = [textOf(row.slug), textOf(row.name)];
        const oldAddress = slug && textOf(this.taxonomies[kind])?.replace("{slug}", () => slug);
        if (oldAddress && name) yield* withFeed({ oldAddress, [kind]: name });
      }
    }
    for (const { path, filter = "" } of this.collections) {
      const [, slug] = /^(?:primary_)?tags?:\s*(\w[\w-]*)$/.exec(filter) ?? [];
      const tag = slug && textOf(tags.find((each) => each.slug === slug)?.name);
      yield* withFeed({ oldAddress: path, ...(tag && { tag }) });
    }
    yield { oldAddress: "/rss/", isFeed: true };
  }

  private valuesOf(post: Fields): Record<string, (string | undefined)[]> {
    const [tags, authors] = [this.tables.tagsOf(post), this.tables.authorsOf(post)];
    const slugs = (rows: Fields[]): (string | undefined)[] => rows.map(({ slug }) => textOf(slug));
    return {
      tag: slugs(tags),
      author: slugs(authors),
      primary_tag: slugs(tags.slice(0, 1).filter((tag) => !isInternal(tag))),
      primary_author: slugs(authors.slice(0, 1)),
      featured: [String(flagOf(post.featured) === true)],
      slug: [textOf(post.slug)],
      id: [textOf(post.id)],
    };
  }

  private meets(post: Fields, filter: string | undefined): boolean | undefined {
    const values = this.valuesOf(post);
    const results = (filter?.split("+") ?? []).map((condition) => {
      const [, key, not, wanted] = PLAIN_FILTER.exec(condition.trim()) ?? [];
      const isMet = wanted?.split(/[\s,']+/).some((each) => values[key ?? ""]?.includes(each));
      return isMet === undefined ? undefined : isMet !== Boolean(not);
    });
    return results.includes(undefined) ? undefined : results.every(Boolean);
  }

  /** Empty if the permalink needs a date that the post has not got. */
  private filled(permalink: string, post: Fields): string[] {
    const zone = this.tables.setting("timezone") ?? this.tables.setting("activetimezone") ?? "UTC";
    const date = DateTime.fromJSDate(new Date(String(post.publishedat)), { zone });
    if (!date.isValid && /\{(?:year|month|day)\}/.test(permalink)) return [];
    const [year, month, day] = date.toISODate()?.split("-") ?? [];
    const values: Record<string, (string | undefined)[]> = {
      ...this.valuesOf(post),
      year: [year],
      month: [month],
      day: [day],
    };
    // Ghost puts "all" where a post has no primary tag.
    return [permalink.replace(/\{(\w+)\}/g, (_, key: string) => values[key]?.[0] ?? "all")];
  }
}
