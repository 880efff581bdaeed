import type { ReactNode } from "react";
import { formatDate } from "@/lib/helpers/calendar";
import { limits } from "@/lib/helpers/limits";
import { titleOf } from "@/lib/helpers/title";
import { splitAtMatches } from "@/lib/listing/matches";
import { argumentsOf } from "@/lib/listing/post-list";
import { summaryOf } from "@/lib/markdown/summary";
import type { PostSummary } from "@/lib/models/post";
import type { ScopeArray } from "@/lib/scopes";
import { editPath, postPath } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { BULK_FORM } from "../forms/ids";
import { Cover } from "../post/cover";
import { PendingBadge, StatusBadge } from "../post/status-badge";
import { tagClass } from "../post/tag-class";
import type { ListView } from "./list-view";
import { NoPosts } from "./no-posts";
import { type Link, type SummaryRow, SummaryRows } from "./summary-rows";

const TOO_MANY_TO_RANK = `Over ${limits.exactCount.toLocaleString("en")} posts match, so the newest come first. Add a word or a filter to get the best matches first.`;

export function PostSummaries({ view }: { view: ListView }): ReactNode {
  const { list, snippets, covers, path, author } = view;
  if (list.rows.length === 0) return <NoPosts view={view} />;
  const ticked = author?.refused?.typed.ticked?.split(",") ?? [];
  const searches = argumentsOf(list.scopes, "with_title");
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
        {author?.pendingIds.includes(post.id) && <PendingBadge />}
        <a href={editPath(post)} className="link ml-auto">
          Edit
        </a>
      </>
    ),
  });

  // A field that a row lacks is left out, because even `undefined` is sent to the browser.
  const rows = list.rows.map((post): SummaryRow => {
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
        badge: <StatusBadge post={post} isForAuthor={author !== null} />,
      }),
      ...(image && { cover: <Cover image={image} place="list" /> }),
      ...(author && controlsFor(post)),
    };
  });
  return (
    <div>
      {list.ranking === "skipped" && <p className="pb-3 text-sm text-muted">{TOO_MANY_TO_RANK}</p>}
      <SummaryRows rows={rows} />
    </div>
  );
}

/** Under a filter on the last update, an old post would look out of place without that date. */
function dateLine({ listedAt, updatedAt }: PostSummary, showsUpdates: boolean): string {
  const listed = formatDate(listedAt);
  const updated = showsUpdates ? formatDate(updatedAt) : listed;
  return updated === listed ? listed : `${listed}, updated ${updated}`;
}
