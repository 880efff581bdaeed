import type { PostFields } from "@/lib/writing/edited-post";

/** What was typed, and the revision that it was typed over. */
export interface UnsavedText {
  readonly revision: number | undefined;
  readonly fields: PostFields;
}

type PostId = number | undefined;

// sessionStorage keeps two tabs on one post apart, and localStorage outlives a closed tab.
const STORES = ["sessionStorage", "localStorage"] as const;

const keyFor = (id: PostId): string => `unsaved post ${id ?? "new"}`;

export function recallText(id: PostId): UnsavedText | undefined {
  const [text] = STORES.flatMap((store) => attempt(() => window[store].getItem(keyFor(id))) ?? []);
  return text ? attempt(() => JSON.parse(text)) : undefined;
}

/** Whether the text could be stored: storage may be full, or switched off. */
export function keepText(id: PostId, text: UnsavedText): boolean {
  const json = JSON.stringify(text);
  const stored = STORES.map((store) =>
    attempt(() => {
      window[store].setItem(keyFor(id), json);
      return true;
    }),
  );
  return stored.every(Boolean);
}

/** Forgets this tab's text, and not what another tab has typed since. */
export function forgetText(id: PostId): void {
  const key = keyFor(id);
  attempt(() => {
    if (localStorage.getItem(key) === sessionStorage.getItem(key)) localStorage.removeItem(key);
    sessionStorage.removeItem(key);
  });
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
