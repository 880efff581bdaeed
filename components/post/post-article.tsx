import type { ReactNode } from "react";
import { formatDate } from "@/lib/helpers/calendar";
import { titleOf } from "@/lib/helpers/title";
import type { CoverImage } from "@/lib/images/covers";
import { readingMinutes } from "@/lib/markdown/reading-time";
import { firstImageIn, summaryOf } from "@/lib/markdown/summary";
import type { FullPost } from "@/lib/models/post";
import { authorPath, editPath, postPath, tagPath } from "@/lib/urls/paths";
import { Meta } from "../site/meta";
import { Cover } from "./cover";
import { Prose } from "./prose";
import { PendingBadge, StatusBadge } from "./status-badge";
import { tagClass } from "./tag-class";

interface Props {
  post: FullPost;
  html: string;
  cover: CoverImage | undefined;
  isEditable: boolean;
  hasPendingChanges: boolean;
}

export function PostArticle(props: Props): ReactNode {
  const { post, html, cover, isEditable, hasPendingChanges } = props;
  const [listed, updated] = [formatDate(post.listedAt), formatDate(post.updatedAt)];
  // A page, such as About, speaks for the site, and has no byline or date. It is in no tag's list.
  const isDated = post.kind === "post";
  return (
    <article className="mx-auto max-w-2xl">
      <Meta
        title={titleOf(post)}
        description={summaryOf(post)}
        image={post.cover ?? firstImageIn(html)}
        path={postPath(post)}
        isIndexed={post.status === "published"}
        article={isDated ? post : undefined}
      />
      <header className="mb-8 sm:mt-4 sm:mb-10">
        <h1 className="headline">{titleOf(post)}</h1>
        {post.description && <p className="standfirst">{post.description}</p>}
        <p className="mt-5 flex flex-wrap items-center gap-x-4 gap-y-1 text-sm text-muted empty:hidden">
          {isDated && post.author && (
            <a rel="author" href={authorPath(post.author)} className="font-medium text-ink">
              {post.author.name}
            </a>
          )}
          {isDated && <time dateTime={post.listedAt.toISOString()}>{listed}</time>}
          {isDated && <span>{`${readingMinutes(post)} min read`}</span>}
          <StatusBadge post={post} isForAuthor={isEditable} />
          {hasPendingChanges && <PendingBadge />}
          {isEditable && (
            <a href={editPath(post)} className="link">
              Edit
            </a>
          )}
        </p>
      </header>
      {cover && <Cover image={cover} place="article" />}
      <Prose html={html} />
      <footer className="tags mt-10">
        {isDated &&
          post.tags.map((tag) => (
            <a key={tag.id} rel="tag" href={tagPath(tag)} className={tagClass(tag.name)}>
              {tag.name}
            </a>
          ))}
        {isDated && post.updatedAt > post.listedAt && updated !== listed && (
          <span className="ml-auto">{`Updated ${updated}`}</span>
        )}
      </footer>
    </article>
  );
}
