import type { ReactNode } from "react";
import { titleOf } from "@/lib/helpers/title";
import type { Flash } from "@/lib/http/flash";
import type { FullPost } from "@/lib/models/post";
import { editPath, postPath, WRITE_PATH } from "@/lib/urls/paths";
import { Message } from "../site/message";
import { Meta } from "../site/meta";
import { UndoableNotice } from "../site/undoable-notice";

interface Props {
  pages: readonly Pick<FullPost, "id" | "kind" | "slug" | "title" | "status" | "scheduledAt">[];
  flash: Flash;
  pageLinks: ReactNode;
}

export function PageList({ pages, flash, pageLinks }: Props): ReactNode {
  return (
    <Message title="Pages">
      <Meta title="Pages" />
      <UndoableNotice {...flash} />
      <p>
        A page, such as About, has an address of its own and is in no list or feed. To link to one
        from every page, add it to the navigation in Settings.
      </p>
      <ul className="divide-y divide-rule">
        {pages.map((page) => (
          <li key={page.id} className="flex flex-wrap items-baseline gap-x-4 gap-y-1 py-3">
            <a href={editPath(page)} className="font-serif text-xl text-ink">
              {titleOf(page)}
            </a>
            {page.status !== "published" && (
              <span className="badge">{page.scheduledAt ? "scheduled" : page.status}</span>
            )}
            <a href={postPath(page)} className="link ml-auto text-sm">{`/${page.slug}`}</a>
          </li>
        ))}
      </ul>
      {pageLinks}
      <a href={`${WRITE_PATH}?kind=page`} className="button button-main">
        New page
      </a>
    </Message>
  );
}
