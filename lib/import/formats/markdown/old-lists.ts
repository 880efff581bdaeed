import { fieldsOf, plainKey } from "../../reading/loose";
import type { OldList } from "../../source";
import { tagsOf, whyHidden } from "./fields";
import { addressesFor, type Entry, type Site } from "./site";

/** The old site's feeds, and its lists of posts by section, tag, category and author. */
export function* oldListsOf({ engine, entries }: Site): Generator<OldList> {
  const at = (address: string, list: Omit<OldList, "oldAddress">): OldList[] =>
    addressesFor(address, engine).map((oldAddress) => ({ ...list, oldAddress }));

  for (const feed of engine.feeds) yield* at(feed, { isFeed: true });
  for (const entry of entries) {
    if (entry.isLeftOut || entry.hiddenBecause || whyHidden(entry.fields)) continue;
    for (const oldAddress of entry.listAddresses ?? []) yield { oldAddress };
    for (const { field, pattern, isFeed = false } of engine.lists) {
      for (const name of namesUnder(field, entry, engine.name === "jekyll")) {
        const list = field.startsWith("author") ? { author: name } : { tag: name };
        yield* at(
          pattern.replace(":name", () => engine.slugOfName(name)),
          { ...list, isFeed },
        );
      }
    }
  }
}

function namesUnder(field: string, { fields }: Entry, isJekyll: boolean): string[] {
  const all = { ...fieldsOf(fields.taxonomies), ...fields };
  const singular = field.replace(/ies$/, "y").replace(/s$/, "");
  return tagsOf({ tags: all[plainKey(field)], tag: all[plainKey(singular)] }, isJekyll);
}
