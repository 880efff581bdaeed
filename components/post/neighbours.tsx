import type { ReactNode } from "react";
import { postPath } from "@/lib/urls/paths";

type Neighbour = { slug: string; title: string } | null;

export function Neighbours({ older, newer }: { older: Neighbour; newer: Neighbour }): ReactNode {
  if (!older && !newer) return null;
  return (
    <nav
      aria-label="More posts"
      className="mx-auto mt-8 grid max-w-2xl gap-6 border-t border-rule pt-6 sm:grid-cols-2"
    >
      {link(older, "prev", "Previous post", "")}
      {link(newer, "next", "Next post", "sm:col-start-2 sm:text-right")}
    </nav>
  );
}

function link(post: Neighbour, rel: string, label: string, className: string): ReactNode {
  return (
    post && (
      <a rel={rel} href={postPath(post)} className={`font-serif text-xl leading-snug ${className}`}>
        <span className="eyebrow mb-1 block font-sans">{`${label} `}</span>
        {post.title}
      </a>
    )
  );
}
