import type { ReactNode } from "react";
import { formatDate } from "@/lib/helpers/calendar";
import { excerptOf, readingMinutes } from "@/lib/markdown";
import type { FullPost } from "@/lib/models/post";
import { authorPath, editPath, postPath, tagPath } from "@/lib/urls/paths";
import { Meta } from "../site/meta";
import { Prose } from "./prose";

interface Props {
  post: FullPost;
  html: string;
  isEditable: boolean;
}

export function PostArticle({ post, html, isEditable }: Props): ReactNode {
  const [listed, updated] = [formatDate(post.listedAt), formatDate(post.updatedAt)];
  return (
    <article className="mx-auto max-w-2xl">
      <Meta
        title={post.title}
        description={excerptOf({ opening: post.body, format: post.format })}
        path={postPath(post)}
        isIndexed={post.status === "published"}
        article={post}
      />
      <header className="mb-8 sm:mt-4 sm:mb-10">
        <h1 className="headline">{post.title}</h1>
        <p className="mt-5 flex flex-wrap items-center gap-x-4 gap-y-1 text-sm text-muted">
          {post.author && (
            <a rel="author" href={authorPath(post.author)} className="font-medium text-ink">
              {post.author.name}
            </a>
          )}
          <time dateTime={post.listedAt.toISOString()}>{listed}</time>
          <span>{`${readingMinutes(post)} min read`}</span>
          {post.status !== "published" && <span className="badge">{post.status}</span>}
          {isEditable && (
            <a href={editPath(post)} className="link">
              Edit
            </a>
          )}
        </p>
      </header>
      <Prose html={html} />
      <footer className="tags mt-10">
        {post.tags.map((tag) => (
          <a key={tag.id} rel="tag" href={tagPath(tag)}>
            {tag.name}
          </a>
        ))}
        {post.updatedAt > post.listedAt && updated !== listed && (
          <span className="ml-auto">{`Updated ${updated}`}</span>
        )}
      </footer>
    </article>
  );
}
