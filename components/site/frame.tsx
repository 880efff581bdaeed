import type { ReactNode } from "react";
import { settings } from "@/lib/helpers/settings";
import type { Viewer } from "@/lib/models/viewer";
import { FEED_PATH, POSTS_PATH, SIGN_IN_PATH, WRITE_PATH } from "@/lib/urls/paths";

/** The masthead and the footer, around every page. */
export function Frame({ viewer, children }: { viewer: Viewer; children: ReactNode }): ReactNode {
  const { BLOG_TITLE } = settings();
  return (
    <>
      <header className="flex flex-wrap items-baseline justify-between gap-x-6 gap-y-2 border-b border-ink py-5">
        <a href="#_main" className="button absolute -top-20 bg-paper focus:top-3">
          Skip to content
        </a>
        <a href={POSTS_PATH} className="font-serif text-2xl font-semibold tracking-tight">
          {BLOG_TITLE}
        </a>
        <nav aria-label="Site" className="flex items-baseline gap-5 text-sm text-soft">
          <a href={POSTS_PATH}>All posts</a>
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
      <main id="_main" className="grow py-8 sm:py-12">
        {children}
      </main>
      <footer className="flex flex-wrap gap-5 border-t border-rule py-8 text-sm text-muted">
        <span className="mr-auto">{BLOG_TITLE}</span>
        <a href={FEED_PATH}>Feed</a>
        {!viewer && <a href={SIGN_IN_PATH}>Sign in</a>}
      </footer>
    </>
  );
}
