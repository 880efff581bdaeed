import type { OldList } from "../../source";

const FEED = "/feeds/posts/default";
const LONGEST_SLUG = 40;

export function* oldLists(labels: Set<string>): Generator<OldList> {
  for (const oldAddress of [FEED, "/feeds/posts/full", "/feeds/posts/summary"]) {
    yield { oldAddress, isFeed: true };
  }
  for (const tag of labels) {
    const escaped = encodeURIComponent(tag);
    for (const label of new Set([escaped, escaped.replaceAll("%20", "+")])) {
      yield { oldAddress: `/search/label/${label}`, tag };
      yield { oldAddress: `${FEED}/-/${label}`, tag, isFeed: true };
    }
  }
}

/**
 * The addresses that Blogger would have made from a title, for the early Takeouts that name none. It
 * drops articles, though in later years not an opening one.
 */
export function likelyAddresses(title: string, folder: string): string[] {
  const plain = title.normalize("NFD").toLowerCase();
  const words = plain.replace(/[^a-z\d\s-]/g, "").match(/[a-z\d]+/g) ?? [];
  const slugs = [0, 1].map((firstDropped) => {
    const kept = words.filter((word, index) => index < firstDropped || !/^(?:an?|the)$/.test(word));
    const slug = kept.join("-");
    return slug.length > LONGEST_SLUG ? slug.slice(0, LONGEST_SLUG).replace(/-[^-]*$/, "") : slug;
  });
  return [...new Set(slugs)].filter(Boolean).map((slug) => `${folder}/${slug}.html`);
}

/** The folder of the posts of that month, such as /2020/03. Undefined for a bad time or zone. */
export function monthFolder(time: string, timeZone: string): string | undefined {
  try {
    const format = { timeZone, year: "numeric", month: "2-digit" } as const;
    const [month, year] = new Intl.DateTimeFormat("en-US", format)
      .format(new Date(time))
      .split("/");
    return `/${year}/${month}`;
  } catch {
    return undefined;
  }
}
