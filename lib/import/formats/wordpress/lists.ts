import { limits } from "../../../helpers/limits";
import { slugify } from "../../../helpers/text";
import { plainText } from "../../reading/html";
import { childrenOf, keptTextIn, type XmlElement } from "../../reading/xml";
import type { OldList } from "../../source";
import { loginOf, statusOf, taxonomyOf, typeOf, whyHidden } from "./items";

const FEEDS = ["rss2", "rss", "atom", "rdf"];

/** A blog's categories, tags and authors, and the addresses that listed their posts. */
export class Lists {
  private readonly authors = new Map<string, { id: string; name: string }>();
  private readonly categories = new Map<string, { id: string; parent: string }>();
  /** Only what a public post has gets a redirect, since that shows its name. Names are by slug. */
  private readonly used = { category: new Map<string, string>(), tag: new Map<string, string>() };
  private readonly usedLogins = new Set<string>();

  learn(element: XmlElement): void {
    const kept = (name: string): string => keptTextIn(element, name);
    if (element.name === "wp:author") {
      const author = { id: kept("wp:author_id"), name: kept("wp:author_display_name") };
      this.authors.set(kept("wp:author_login"), author);
    } else if (element.name === "wp:category") {
      const category = { id: kept("wp:term_id"), parent: kept("wp:category_parent") };
      this.categories.set(kept("wp:category_nicename"), category);
    } else if (typeOf(element) === "post" && statusOf(element) === "publish") {
      if (!whyHidden(element)) this.learnPost(element);
    }
  }

  authorName(login: string): string {
    return plainText(this.authors.get(login)?.name || login);
  }

  /** @param base The path of the blog's home page. */
  *oldLists(base: string): Generator<OldList> {
    function* listAt(path: string, of: Omit<OldList, "oldAddress">): Generator<OldList> {
      yield { ...of, oldAddress: `${base}${path}/` };
      yield { ...of, oldAddress: `${base}${path}/feed/`, isFeed: true };
    }
    yield { oldAddress: `${base}feed/`, isFeed: true };
    for (const feed of FEEDS) {
      yield { oldAddress: `${base}feed/${feed}/`, isFeed: true };
      yield { oldAddress: `/?feed=${feed}`, isFeed: true };
    }
    for (const [slug, tag] of this.used.tag) {
      yield* listAt(`tag/${slug}`, { tag });
      yield { oldAddress: `/?tag=${slug}`, tag };
    }
    for (const [slug, tag] of this.used.category) {
      for (const path of new Set([slug, this.pathOf(slug)]))
        yield* listAt(`category/${path}`, { tag });
      yield { oldAddress: `/?cat=${this.categories.get(slug)?.id ?? ""}`, tag };
    }
    for (const login of this.usedLogins) {
      const author = this.authorName(login);
      const nicename = login.toLowerCase().replaceAll("@", "").replace(/[. ]+/g, "-");
      yield* listAt(`author/${nicename}`, { author });
      yield { oldAddress: `/?author=${this.authors.get(login)?.id ?? ""}`, author };
    }
  }

  private learnPost(item: XmlElement): void {
    if (loginOf(item)) this.usedLogins.add(structuredClone(loginOf(item)));
    for (const term of childrenOf(item, "category")) {
      const [taxonomy, name] = [taxonomyOf(term), plainText(term.text)];
      const slug = term.attributes.nicename || slugify(name);
      if (taxonomy && slug) this.used[taxonomy].set(...structuredClone([slug, name] as const));
    }
  }

  /** A category's slug, after those of its ancestors. */
  private pathOf(slug: string): string {
    const path = [slug];
    let parent = this.categories.get(slug)?.parent;
    while (parent && !path.includes(parent) && path.length < limits.importNesting) {
      path.unshift(parent);
      parent = this.categories.get(parent)?.parent;
    }
    return path.join("/");
  }
}
