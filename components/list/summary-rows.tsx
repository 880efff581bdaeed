"use client";

// Nothing here is interactive. The rows cross to the browser as data because the server takes
// longer to send and read back two hundred elements than to draw them.

import type { ReactNode } from "react";

export type Link = readonly [text: string, href: string, className?: string];

export interface SummaryRow {
  id: number;
  /** Alternating plain and highlighted text, starting with plain. */
  title: string[];
  /** The same. */
  excerpt: string[];
  href: string;
  time: string;
  dateLine: string;
  author: Link | null;
  tags: Link[];
  /** Most rows have none of these, so they come ready-made, and readers do not load their code. */
  badge?: ReactNode;
  cover?: ReactNode;
  tickBox?: ReactNode;
  editLink?: ReactNode;
}

export function SummaryRows({ rows }: { rows: SummaryRow[] }): ReactNode {
  return rows.map(
    ({
      id,
      title,
      href,
      time,
      dateLine,
      excerpt,
      author,
      tags,
      badge,
      cover,
      tickBox,
      editLink,
    }) => (
      <article key={id} className="summary">
        <header>
          {tickBox}
          <time dateTime={time}>{dateLine}</time>
          {author && link(author)}
          {badge}
          {editLink}
        </header>
        {cover}
        <h2>
          <a href={href}>{title.map(piece)}</a>
        </h2>
        {excerpt.some(Boolean) && <p>{excerpt.map(piece)}</p>}
        {tags.length > 0 && <footer className="tags">{tags.map(link)}</footer>}
      </article>
    ),
  );
}

function link([text, href, className]: Link): ReactNode {
  return (
    <a key={href} href={href} className={className}>
      {text}
    </a>
  );
}

function piece(text: string, index: number): ReactNode {
  return index % 2 === 1 ? <mark key={index}>{text}</mark> : text;
}
