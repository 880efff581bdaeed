import type { ReactNode } from "react";
import type { Viewer } from "@/lib/models/viewer";
import { fieldFor, MAX_ARGUMENT_LENGTH } from "@/lib/scopes";
import { iconPath } from "@/lib/site/icon";
import {
  ARCHIVE_PATH,
  AUTHORS_PATH,
  FEED_PATH,
  POSTS_PATH,
  SIGN_IN_PATH,
  TAGS_PATH,
} from "@/lib/urls/paths";
import { FILTER_FORM } from "../forms/ids";
import { AuthorNavigation } from "./author-navigation";
import { currentSite } from "./current-site";
import { SearchBox } from "./search-box";

interface Props {
  viewer: Viewer;
  /** On a list, its search. The box is then one of the list's filters, and keeps the others. */
  search?: string | undefined;
  children: ReactNode;
}

/** The masthead and the footer, around every page. */
export function Frame({ viewer, search, children }: Props): ReactNode {
  const site = currentSite();
  const { title, description, links } = site;
  const box = { name: fieldFor(["search", ""])[0], maxLength: MAX_ARGUMENT_LENGTH };
  return (
    <>
      <link rel="icon" href={iconPath(site)} />
      <header className="masthead">
        <a href="#_main" className="button absolute -top-20 bg-paper focus:top-3">
          Skip to content
        </a>
        {viewer && <AuthorNavigation />}
        <a
          href={POSTS_PATH}
          className="font-serif text-xl font-semibold tracking-tight sm:text-2xl"
        >
          {title}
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
          {links.map(({ label, address }) => (
            <a key={`${label} ${address}`} href={address}>
              {label}
            </a>
          ))}
        </nav>
      </header>
      <main id="_main" className="grow py-5 sm:py-12">
        {children}
      </main>
      <footer className="flex flex-wrap gap-5 border-t border-rule py-8 text-sm text-muted">
        <div className="mr-auto max-w-md">
          <p>{title}</p>
          {description && <p className="mt-1">{description}</p>}
        </div>
        <a href={TAGS_PATH}>Tags</a>
        <a href={AUTHORS_PATH}>Authors</a>
        <a href={FEED_PATH}>Feed</a>
        {!viewer && <a href={SIGN_IN_PATH}>Sign in</a>}
      </footer>
    </>
  );
}
