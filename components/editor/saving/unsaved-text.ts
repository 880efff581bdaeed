import type { PostFields } from "@/lib/posts/edited-post";
import { attempt } from "../attempt";
import type { SaveRequest } from "./requests";

// Until the server has the text, the browser keeps a copy. Each opened editor writes under a key of
// its own, so no tab overwrites another's words. sessionStorage tells a reloaded tab which was its.

/** What was typed, and the revisions that it was typed over. */
export interface UnsavedText {
  readonly fields: Partial<PostFields>;
  readonly revision?: number;
  readonly pendingRevision?: number;
  /** The request whose answer had not come. */
  readonly request?: SaveRequest | undefined;
}

export interface StoredText extends UnsavedText {
  readonly key: string;
  /** Whether this tab wrote it, before it was reloaded. */
  readonly isOwn: boolean;
}

type PostId = number | undefined;

const prefixFor = (id: PostId): string => `unsaved post ${id ?? "new"} `;

export function newKey(id: PostId): string {
  return prefixFor(id) + Math.random().toString(36).slice(2);
}

/** Every copy that any tab has kept of this post. */
export function recallTexts(id: PostId): StoredText[] {
  // The key of an earlier release ends after the id.
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys
    .filter((key) => `${key} `.startsWith(prefixFor(id)))
    .flatMap((key) => {
      const text: UnsavedText | undefined = attempt(() => JSON.parse(localStorage[key]));
      return text?.fields ? { ...text, key, isOwn: sessionStorage.getItem(key) !== null } : [];
    });
}

/** Whether the text could be stored: storage may be full, or switched off. */
export function keepText(key: string, text: UnsavedText, { isOwn = true } = {}): boolean {
  const isKept = attempt(() => {
    localStorage.setItem(key, JSON.stringify(text));
    if (isOwn) sessionStorage.setItem(key, "");
    return true;
  });
  return isKept ?? false;
}

export function forgetText(key: string): void {
  attempt(() => {
    localStorage.removeItem(key);
    sessionStorage.removeItem(key);
  });
}
