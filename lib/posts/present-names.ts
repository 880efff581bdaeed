import { z } from "zod";
import { validated } from "../helpers/validation";
import type { FullPost } from "../models/post";
import { tagsRule } from "../models/post-record";
import { AUTHOR, type Named, TAG } from "../tags-and-authors/kinds";
import { Namesakes } from "../tags-and-authors/namesakes";
import { splitTags, tagsNotIn } from "../tags-and-authors/tag-list";
import { editedFields, isPlainDraft } from "./edited-post";
import type { PostChanges } from "./post-form";

// A form names tags and an author in text, which may be older than a rename or a merge: it can come
// from an open editor, a program or an earlier version. So every save first reads the names as they
// are now. An old name means the renamed tag, except where a post for readers newly asks for it.

type Names = Pick<PostChanges, "author" | "tags">;
type Typed = Names & Pick<PostChanges, "seenAuthor" | "seenTags">;

const withinLimit = z.object({ tags: tagsRule });

/** What a post has of one kind, and what the form's sender last knew it to have. */
interface Holdings {
  readonly stored: readonly Named[];
  /** With its pending changes. */
  readonly edited: readonly string[];
  readonly seen: readonly string[];
}

/** The names to save for those that were typed. None can be renamed until this transaction ends. */
export async function presentNames(
  post: FullPost | undefined,
  { author, tags, seenAuthor, seenTags }: Typed,
  { isForReaders }: { isForReaders: boolean },
): Promise<Names> {
  const seen = splitTags(seenTags ?? "");
  const tagRows = await Namesakes.of(TAG, [...tags, ...seen], { holds: true });
  const authorRows = await Namesakes.of(AUTHOR, listOf(author), { holds: true });
  const fields = post && (await editedFields(post));
  const edited = splitTags(fields?.tags ?? "");
  const stored = post?.tags ?? [];

  const presentTag = (name: string): string =>
    presentName(name, tagRows, { stored, edited, seen }, isForReaders);
  const present = tags.map(presentTag);
  // A tag that the sender never saw is not one that it removed. A draft's may be its own autosave.
  if (post && !isPlainDraft(post) && seenTags !== undefined) {
    const live = edited.filter((name) => stored.some((tag) => TAG.isSameName(tag.name, name)));
    present.push(...tagsNotIn([...present, ...seen.map(presentTag)], live));
  }
  const byline = {
    stored: listOf(post?.author),
    edited: listOf(fields?.author),
    seen: listOf(seenAuthor),
  };
  return {
    tags: validated(withinLimit, { tags: present }).tags,
    author: author && presentName(author, authorRows, byline, isForReaders),
  };
}

function presentName(
  name: string,
  namesakes: Namesakes,
  { stored, edited, seen }: Holdings,
  isForReaders: boolean,
): string {
  const [owner, renamed] = [namesakes.called(name), namesakes.onceCalled(name)];
  if (!renamed) return name;
  // Only the spelling was changed, and a spelling that it never had may be a further correction.
  if (owner?.id === renamed.id) return namesakes.wasSpelled(name) ? renamed.name : name;
  const wasRenamedSinceSeen = seen.includes(name) && !edited.includes(name);
  if (wasRenamedSinceSeen) return renamed.name;
  const isOnPost = stored.some(({ id }) => id === renamed.id) || edited.includes(renamed.name);
  return owner || (isForReaders && !isOnPost) ? name : renamed.name;
}

function listOf<Item>(item: Item | null | undefined): Item[] {
  return item ? [item] : [];
}
