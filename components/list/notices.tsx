import type { ReactNode } from "react";
import type { PostList } from "@/lib/listing/post-list";

/** What the URL asked for that the list could not do. */
export function Notices({ list: { problems, ignored } }: { list: PostList }): ReactNode {
  if (problems.length + ignored.length === 0) return null;
  return (
    <div role="alert" className="notice mb-5">
      {problems.length > 0 && <p>{`${problems.join(" ")} The list below leaves that out.`}</p>}
      {ignored.length > 0 && <p>{`Skipped, as no such filter exists: ${ignored.join(", ")}.`}</p>}
    </div>
  );
}
