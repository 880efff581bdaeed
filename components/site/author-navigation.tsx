import type { ReactNode } from "react";
import { PAGES_PATH, SETTINGS_PATH, TRASH_PATH, WRITE_PATH } from "@/lib/urls/paths";

export function AuthorNavigation(): ReactNode {
  return (
    <nav aria-label="Writing" className="author-links">
      <a href={WRITE_PATH} className="font-medium text-accent">
        New post
      </a>
      <a href={PAGES_PATH}>Pages</a>
      <a href={TRASH_PATH}>Trash</a>
      <a href={SETTINGS_PATH}>Settings</a>
      <form action="/api/sign-out" method="post">
        <button type="submit" className="hover:text-accent">
          Sign out
        </button>
      </form>
    </nav>
  );
}
