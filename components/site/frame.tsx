import type { ReactNode } from "react";
import { settings } from "@/lib/helpers/settings";
import type { Viewer } from "@/lib/models/viewer";
import { fieldFor, MAX_ARGUMENT_LENGTH } from "@/lib/scopes";
import {
  ARCHIVE_PATH,
  AUTHORS_PATH,
  FEED_PATH,
  POSTS_PATH,
  SIGN_IN_PATH,
  TAGS_PATH,
  WRITE_PATH,
} from "@/lib/urls/paths";
import { FILTER_FORM } from "../list/ids";
import { SearchBox } from "./search-box";

interface Props {
  viewer: Viewer;
  /** On a list, its search. The box is then one of the list's filters, and keeps the others. */
  search?: string | undefined;
  children: ReactNode;
}

/** The masthead and the footer, around every page. */
export function Frame({ viewer, search, children }: Props): ReactNode {
  const { BLOG_TITLE } = settings();
  const box = { name: fieldFor(["search", ""])[0], maxLength: MAX_ARGUMENT_LENGTH };
  return (
    <>
      <header className="masthead">
        <a href="#_main" className="button absolute -top-20 bg-paper focus:top-3">
          Skip to content
        </a>
        <a
          href={POSTS_PATH}
          className="font-serif text-xl font-semibold tracking-tight sm:text-2xl"
        >
          {BLOG_TITLE}
        </a>
        <search aria-label="Site">
          {search === undefined ? (
            <form action={POSTS_PATH} autoComplete="off">
              <SearchBox {...box} />
            </form>
          ) : (
            <SearchBox {...box} form={FILTER_FORM} defaultValue={search} />
          )}
        </search>
        <nav aria-label="Site">
          <a href={POSTS_PATH}>All posts</a>
          <a href={ARCHIVE_PATH}>Archive</a>
          {viewer && (
            <>
              <a href={WRITE_PATH}>New post</a>
              <form action="/api/sign-out" method="post">
                <button type="submit" className="hover:text-accent">
                  Sign out
                </button>
              </form>
            </>
          )}
        </nav>
      </header>
      <main id="_main" className="grow py-5 sm:py-12">
        {children}
      </main>
      <footer className="flex flex-wrap gap-5 border-t border-rule py-8 text-sm text-muted">
        <span className="mr-auto">{BLOG_TITLE}</span>
        <a href={TAGS_PATH}>Tags</a>
        <a href={AUTHORS_PATH}>Authors</a>
        <a href={FEED_PATH}>Feed</a>
        {!viewer && <a href={SIGN_IN_PATH}>Sign in</a>}
      </footer>
    </>
  );
}
