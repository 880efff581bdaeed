import { type Fields, fieldsOf, flagOf, listOf, plainKey, textOf } from "../../reading/loose";
import { type ImportReport, quote } from "../../report";

/** Tables that are read, and those that hold only Ghost's own bookkeeping. */
const ACCOUNTED_FOR =
  /^(?:posts(?:tags|authors|meta|products)?|tags|users|comments|migrations.*|permissions.*|roles.*)$/;

/** An export's tables, indexed by post. */
export interface Tables {
  readonly isPrivate: boolean;
  rows(table: string): Fields[];
  setting(plainName: string): string | undefined;
  tagsOf(post: Fields): Fields[];
  authorsOf(post: Fields): Fields[];
  metaOf(post: Fields): Fields;
  commentsOn(post: Fields): number;
}

export function tablesIn(data: Fields): Tables {
  const rows = (table: string): Fields[] => listOf(data[table]).map(fieldsOf);
  const by = (key: string, table: string): Map<unknown, Fields> =>
    new Map(rows(table).map((row) => [textOf(row[key]), row]));

  function linked(
    links: string,
    key: string,
    targets: Map<unknown, Fields>,
  ): (post: Fields) => Fields[] {
    const byPost = new Map<unknown, Fields[]>();
    for (const link of rows(links).sort(
      (a, b) => Number(textOf(a.sortorder)) - Number(textOf(b.sortorder)),
    )) {
      const [postId, target] = [textOf(link.postid), targets.get(textOf(link[key]))];
      if (!target) continue;
      if (!byPost.has(postId)) byPost.set(postId, []);
      byPost.get(postId)?.push(target);
    }
    // Ghost before 1.22 has one author, in the post itself.
    return (post) =>
      byPost.get(textOf(post.id)) ?? (listOf(targets.get(textOf(post[key]))) as Fields[]);
  }

  const meta = by("postid", "postsmeta");
  const settings = new Map(
    rows("settings").map(({ key, value }) => [plainKey(textOf(key) ?? ""), textOf(value)]),
  );
  const comments = new Map<unknown, number>();
  for (const { postid } of rows("comments"))
    comments.set(textOf(postid), (comments.get(textOf(postid)) ?? 0) + 1);
  return {
    isPrivate: flagOf(settings.get("isprivate")) === true,
    rows,
    setting: (name) => settings.get(name),
    tagsOf: linked("poststags", "tagid", by("id", "tags")),
    authorsOf: linked("postsauthors", "authorid", by("id", "users")),
    metaOf: (post) => meta.get(textOf(post.id)) ?? {},
    commentsOn: (post) => comments.get(textOf(post.id)) ?? 0,
  };
}

export function isInternal(tag: Fields): boolean {
  return textOf(tag.visibility)?.toLowerCase() === "internal" || /^#/.test(textOf(tag.name) ?? "");
}

/** @param data The tables, under their names as the file spells them. */
export function noteOtherTables(data: object, report: ImportReport): void {
  for (const [name, rows] of Object.entries(data)) {
    if (ACCOUNTED_FOR.test(plainKey(name))) continue;
    const count = listOf(rows).length;
    report.noteMany("Left the rows of other tables behind", `${quote(name)}: ${count}`, count);
  }
}
