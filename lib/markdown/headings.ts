import GithubSlugger, { slug } from "github-slugger";
import { textOf } from "./sanitised-text";

const HEADING = /<h([1-6])([^>]*)>(.*?)<\/h\1>/gs;
/** It passes over whole attributes, because a value may end in ` id=` too. */
const OWN_ID = /^(?: [\w-]+(?:="[^"]*")?)*? id="([^"]+)"/;
const HEADING_TAG = /<\/?h[1-6][^>]*>/g;

/**
 * Gives each heading in sanitised HTML the id that GitHub would, and its level in an outline that
 * starts at h2, under the page's own h1, and skips no level.
 */
export function outlineHeadings(
  html: string,
  { takenIds, selfLinks }: { takenIds: Iterable<string>; selfLinks: boolean },
): string {
  const slugger = new GithubSlugger();
  for (const id of takenIds) slugger.occurrences[id] = 0;
  let openLevels: number[] = [];

  return html.replace(HEADING, (_, written: string, attributes: string, inner: string) => {
    const level = Number(written);
    openLevels = [...openLevels.filter((open) => open < level), level];
    const tag = `h${Math.min(openLevels.length + 1, 6)}`;

    const content = inner.replace(HEADING_TAG, "");
    const ownId = OWN_ID.exec(attributes)?.[1];
    // Ids that start with an underscore are the page's.
    const id = ownId ?? slugger.slug(slug(textOf(content).trim()).replace(/^_+/, "") || "section");
    const link = selfLinks
      ? `<a class="anchor" href="#${id}" aria-label="Link to this section">#</a>`
      : "";
    return `<${tag}${attributes}${ownId ? "" : ` id="${id}"`}>${content}${link}</${tag}>`;
  });
}
