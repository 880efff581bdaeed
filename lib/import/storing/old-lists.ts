import { database } from "../../../db/connection";
import { listRedirects } from "../../../db/schema";
import { slugForName } from "../../helpers/text";
import { Author } from "../../models/author";
import { Tag } from "../../models/tag";
import type { ScopeArray } from "../../scopes";
import { AUTHOR, TAG } from "../../tags-and-authors/kinds";
import { Namesakes } from "../../tags-and-authors/namesakes";
import { addressKey } from "../../urls/address-key";
import { authorPath, FEED_PATH, POSTS_PATH, tagPath } from "../../urls/paths";
import { withScopes } from "../../urls/with-scopes";
import type { OldList, Source, SourcePost } from "../source";

/** The old site's feeds and lists. They are stored last, when it is known which names have posts. */
export class OldLists {
  private readonly lists = new Map<string, OldList>();

  /** Keeps the lists among `items`, and passes the posts on. */
  async *takeFrom(items: ReturnType<Source>): AsyncGenerator<SourcePost> {
    for await (const item of items) {
      if ("record" in item) yield item;
      else {
        const path = addressKey(item.oldAddress);
        // Copying lets V8 free the large text that a substring would keep alive.
        if (path && !this.lists.has(path)) this.lists.set(path, structuredClone(item));
      }
    }
  }

  async store(): Promise<void> {
    for (const [path, list] of this.lists) {
      const target = await targetOf(list);
      // A redirect to its own address would never end.
      if (!target || addressKey(target) === path) continue;
      await database().insert(listRedirects).values({ path, target }).onConflictDoNothing();
    }
  }
}

async function targetOf({ tag, author, isFeed }: OldList): Promise<string | undefined> {
  const name = (tag ?? author)?.trim();
  if (name === undefined) return isFeed ? FEED_PATH : POSTS_PATH;
  const namesakes = await Namesakes.of(tag === undefined ? AUTHOR : TAG, [name]);
  const slug = namesakes.called(name)?.slug ?? slugForName(name);
  const names = tag === undefined ? Author.whereHas("posts") : Tag.whereHas("posts");
  if (!(await names.exists({ slug }))) return undefined;
  const scope: ScopeArray = [tag === undefined ? "by_author" : "tagged", slug];
  if (isFeed) return withScopes(FEED_PATH, [scope]);
  return tag === undefined ? authorPath({ slug }) : tagPath({ slug });
}
