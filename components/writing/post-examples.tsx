import type { ReactNode } from "react";
import type { ShownPosts } from "@/lib/confirmations";
import { titleOf } from "@/lib/helpers/title";

interface Props extends Pick<ShownPosts, "examples"> {
  count: number;
}

/** The first titles of the `count` posts that a confirmation is about. */
export function PostExamples({ examples, count }: Props): ReactNode {
  const rest = count - examples.length;
  return (
    <ul className="list-disc space-y-1 pl-5 font-serif text-lg">
      {examples.map((post) => (
        <li key={post.id}>{titleOf(post)}</li>
      ))}
      {rest > 0 && <li>{`and ${rest.toLocaleString("en")} more`}</li>}
    </ul>
  );
}
