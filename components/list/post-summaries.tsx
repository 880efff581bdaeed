import type { ReactNode } from "react";
import { formatDate } from "@/lib/helpers/calendar";
import { titleOf } from "@/lib/helpers/title";
import type { CoverImage } from "@/lib/images/covers";
import { splitAtMatches } from "@/lib/listing/matches";
import type { PostList } from "@/lib/listing/post-list";
import type { Snippet } from "@/lib/listing/snippets";
import { summaryOf } from "@/lib/markdown/summary";
import type { PostSummary } from "@/lib/models/post";
import type { ScopeArray } from "@/lib/scopes";
import { editPath, postPath } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { Cover } from "../post/cover";
import { PendingBadge, StatusBadge } from "../post/status-badge";
import { tagClass } from "../post/tag-class";
import { BULK_FORM } from "./ids";
import { type Link, type SummaryRow, SummaryRows } from "./summary-rows";

interface Props {
  list: PostList;
  snippets: ReadonlyMap<number, Snippet>;
  covers: ReadonlyMap<number, CoverImage>;
  path: string;
  isEditable: boolean;
  /** The ids of the posts that start ticked. */
  ticked: readonly string[];
  /** The ids of the posts that have pending changes. */
  pendingIds: readonly number[];
}

export function PostSummaries(props: Props): ReactNode {
  const { list, snippets, covers, path, isEditable, ticked, pendingIds } = props;
  const searches = list.scopes.flatMap(([name, text]) =>
    name === "with_title" && text ? text : [],
  );
  const showsUpdates = list.scopes.some(([name]) => /updated|month|last_year/.test(name));
  const adding = (added: ScopeArray): string => {
    const others = list.scopes.filter(([name, slug]) => name !== added[0] || slug !== added[1]);
    return withScopes(path, [...others, added]);
  };

  const tagLink = ({ slug, name }: PostSummary["tags"][number]): Link => {
    const [href, className] = [adding(["tagged", slug]), tagClass(name)];
    return className ? [name, href, className] : [name, href];
  };
  const controlsFor = (post: PostSummary): Partial<SummaryRow> => ({
    tickBox: (
      <input
        type="checkbox"
        form={BULK_FORM}
        name="id"
        value={post.id}
        defaultChecked={ticked.includes(String(post.id))}
        aria-label={`Tick ${titleOf(post)}`}
      />
    ),
    editLink: (
      <>
        {pendingIds.includes(post.id) && <PendingBadge />}
        <a href={editPath(post)} className="link ml-auto">
          Edit
        </a>
      </>
    ),
  });

  // A field that a row lacks is left out, because even `undefined` is sent to the browser.
  const rows = list.page.rows.map((post): SummaryRow => {
    const image = covers.get(post.id);
    return {
      id: post.id,
      title: splitAtMatches(titleOf(post), searches, snippets.get(post.id)?.inTitle),
      href: postPath(post),
      time: post.listedAt.toISOString(),
      dateLine: dateLine(post, showsUpdates),
      excerpt: snippets.get(post.id)?.passage ?? [summaryOf(post)],
      author: post.author && [post.author.name, adding(["by_author", post.author.slug])],
      tags: post.tags.map(tagLink),
      ...(post.status !== "published" && {
        badge: <StatusBadge post={post} isForAuthor={isEditable} />,
      }),
      ...(image && { cover: <Cover image={image} place="list" /> }),
      ...(isEditable && controlsFor(post)),
    };
  });
  return <SummaryRows rows={rows} />;
}

/** Under a filter on the last update, an old post would look out of place without that date. */
function dateLine({ listedAt, updatedAt }: PostSummary, showsUpdates: boolean): string {
  const listed = formatDate(listedAt);
  const updated = showsUpdates ? formatDate(updatedAt) : listed;
  return updated === listed ? listed : `${listed}, updated ${updated}`;
}
