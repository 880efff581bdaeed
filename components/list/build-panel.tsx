import type { ReactNode } from "react";
import type { PostList } from "@/lib/listing/post-list";
import type { Posts } from "@/lib/models/post";
import { chainFor } from "@/lib/scopes";

interface Props {
  posts: Posts;
  source: string;
  list: PostList;
  showsSql: boolean;
}

export function BuildPanel({ posts, source, list, showsSql }: Props): ReactNode {
  const { statements, milliseconds } = list.recording;
  const calls = [".visibleTo(viewer)", ...chainFor(posts, list.scopes, "Post")];
  const sql = statements.map(({ sql, params }) => `${sql}\n-- ${JSON.stringify(params)}`);
  return (
    <details className="border-t border-rule pt-5 text-sm">
      <summary className="text-muted hover:text-ink">How this list was built</summary>
      {listing("Scopes from the URL", JSON.stringify(list.scopes).replaceAll("],[", "], ["))}
      {listing("The same as calls", [source, ...calls].join("\n  "))}
      {showsSql && listing(`SQL, in ${milliseconds.toFixed(1)} ms`, sql.join("\n\n"))}
    </details>
  );
}

function listing(caption: string, code: string): ReactNode {
  return (
    <figure className="mt-4">
      <figcaption className="eyebrow mb-1.5">{caption}</figcaption>
      <pre className="listing">{code}</pre>
    </figure>
  );
}
