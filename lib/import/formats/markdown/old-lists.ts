import { fieldsOf, plainKey } from "../../reading/loose";
import type { OldList } from "../../source";
import { tagsOf, whyHidden } from "./fields";
import { POSTS_FOLDER } from "./pages";
import { addressesFor, type Entry, type Site } from "./site";

/** The old site's feeds, and its lists of posts by section, tag, category and author. */
export function* oldListsOf({ engine, entries }: Site): Generator<OldList> {
  const at = (address: string, list: Omit<OldList, "oldAddress">): OldList[] =>
    addressesFor(address, engine).map((oldAddress) => ({ ...list, oldAddress }));

  for (const feed of engine.feeds) yield* at(feed, { isFeed: true });
  const sections = new Set<string>();
  for (const entry of entries) {
    if (entry.isLeftOut || entry.hiddenBecause || whyHidden(entry.fields)) continue;
    for (const oldAddress of entry.listAddresses ?? []) yield { oldAddress };
    if (entry.kind === "post" && engine.name) {
      for (const section of sectionsOf(entry)) sections.add(section);
    }
    for (const { field, pattern, isFeed = false, isVerbatim } of engine.lists) {
      for (const name of namesUnder(field, entry, engine.name === "jekyll")) {
        const list = field.startsWith("author") ? { author: name } : { tag: name };
        yield* at(
          pattern.replace(":name", () => (isVerbatim ? name : engine.slugOfName(name))),
          { ...list, isFeed },
        );
      }
    }
  }
  for (const section of sections) yield* at(section, {});
}

/** A post's section, and the folder such as `/blog/` that its address starts with. */
function sectionsOf({ sectionAddress, addresses }: Entry): string[] {
  const folder = /^\/[^/]+\/(?=.)/.exec(addresses.at(-1) ?? "")?.[0] ?? "";
  return [sectionAddress ?? [], POSTS_FOLDER.test(folder) ? folder : []].flat();
}

function namesUnder(field: string, { fields }: Entry, isJekyll: boolean): string[] {
  const all = { ...fieldsOf(fields.taxonomies), ...fields };
  const singular = field.replace(/ies$/, "y").replace(/s$/, "");
  return tagsOf({ tags: all[plainKey(field)], tag: all[plainKey(singular)] }, isJekyll);
}
